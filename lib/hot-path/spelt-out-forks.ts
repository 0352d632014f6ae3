// The forks for engines other than V8, which spell out a call's arguments: from one to three.
//
// Where `apply` has seen from two to six different functions, Firefox builds `arguments` in full, at
// ten times the cost of a call. A branch of a shared fork is soon in that state, most of all once one
// generic runs inside another's handler: the `next` and `nested` rows took up to four times as long.
import { copies, inTurn } from "../values/copies.js";
import type { Callable } from "../values/reflect.js";
import { type Eight, type Forks, namesIn } from "./forks.js";

export function canSpellOut(count: number): boolean {
  return count >= 1 && count <= 3;
}

/**
 * Calls a function with the first `count` of these arguments. The build writes it out at each
 * branch, so that each learns about its own function. That saves a sixth of the `tags` row.
 */
function pass(
  target: Callable,
  self: unknown,
  count: number,
  a: unknown,
  b: unknown,
  c: unknown,
): unknown {
  if (count === 1) return target.call(self, a);
  return count === 2 ? target.call(self, a, b) : target.call(self, a, b, c);
}

// A private copy has only one plan's guards and handlers to call, and can inline them. That saves
// a quarter of Firefox's `protocols` row, and over a tenth of its `syntax tree`.

const comparing = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(
    { server: 1, elsewhere: 24 },
    (at: number): Forks["byAnswer"] =>
      function (other, answers, branches, read, miss) {
        "use strict";
        const [a0, a1, a2, a3, a4, a5, a6, a7] = answers;
        const [b0, b1, b2, b3, b4, b5, b6, b7] = branches as Eight<Callable>;
        return function (a, b, c) {
          const count = arguments.length;
          const value = at === 0 ? a : at === 1 ? b : c;
          if (other && (!canSpellOut(count) || typeof value !== "object" || value === null)) {
            return other.apply(this, arguments as never);
          }
          const answer = read(value as never);
          if (answer === a0) return pass(b0, this, count, a, b, c);
          if (answer === a1) return pass(b1, this, count, a, b, c);
          if (answer === a2) return pass(b2, this, count, a, b, c);
          if (answer === a3) return pass(b3, this, count, a, b, c);
          if (answer === a4) return pass(b4, this, count, a, b, c);
          if (answer === a5) return pass(b5, this, count, a, b, c);
          if (answer === a6) return pass(b6, this, count, a, b, c);
          if (answer === a7) return pass(b7, this, count, a, b, c);
          const branch = miss(answer, value);
          return pass(branch, this, count, a, b, c);
        };
      },
  ),
);

const guarding = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(
    { server: 1, elsewhere: 24 },
    (at: number): Forks["byGuards"] =>
      function (other, guards, branches) {
        "use strict";
        const [g0, g1, g2, g3, g4, g5, g6, g7] = guards as Eight<(value: unknown) => unknown>;
        const [b0, b1, b2, b3, b4, b5, b6, b7, rest] = branches as [...Eight<Callable>, Callable];
        return function (a, b, c) {
          const count = arguments.length;
          const value = at === 0 ? a : at === 1 ? b : c;
          if (other && (!canSpellOut(count) || typeof value !== "object" || value === null)) {
            return other.apply(this, arguments as never);
          }
          if (g0(value)) return pass(b0, this, count, a, b, c);
          if (g1 && g1(value)) return pass(b1, this, count, a, b, c);
          if (g2 && g2(value)) return pass(b2, this, count, a, b, c);
          if (g3 && g3(value)) return pass(b3, this, count, a, b, c);
          if (g4 && g4(value)) return pass(b4, this, count, a, b, c);
          if (g5 && g5(value)) return pass(b5, this, count, a, b, c);
          if (g6 && g6(value)) return pass(b6, this, count, a, b, c);
          if (g7 && g7(value)) return pass(b7, this, count, a, b, c);
          return pass(rest, this, count, a, b, c);
        };
      },
  ),
);

const lookingUp = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(
    { server: 1, elsewhere: 8 },
    (at: number): Forks["byLookUp"] =>
      function (other, read, known, miss) {
        "use strict";
        const byName = namesIn(known);
        return function (a, b, c) {
          const count = arguments.length;
          const value = at === 0 ? a : at === 1 ? b : c;
          if (other && (!canSpellOut(count) || typeof value !== "object" || value === null)) {
            return other.apply(this, arguments as never);
          }
          const answer = read(value as never);
          const found = typeof answer === "string" ? byName[answer] : known.get(answer);
          const branch = found ?? miss(answer, value);
          return pass(branch, this, count, a, b, c);
        };
      },
  ),
);

/** The forks for calls whose subject is the argument at this position, from 0 to 2. */
export function speltOutForks(at: number): Forks {
  "use strict";
  return {
    byPrototype: (...args) => comparing(at)(...args),
    byAnswer: (...args) => comparing(at)(...args),

    byType(restart, branches) {
      const [string, number, boolean, none, object] = branches as Eight<Callable>;
      return function (a, b, c) {
        const count = arguments.length;
        const value = at === 0 ? a : at === 1 ? b : c;
        if (!canSpellOut(count)) return restart.apply(this, arguments as never);
        if (typeof value === "string") return pass(string, this, count, a, b, c);
        if (typeof value === "number") return pass(number, this, count, a, b, c);
        if (typeof value === "boolean") return pass(boolean, this, count, a, b, c);
        if (value === null) return pass(none, this, count, a, b, c);
        if (typeof value === "object") return pass(object, this, count, a, b, c);
        return pass(restart, this, count, a, b, c);
      };
    },

    byGuards: (...args) => guarding(at)(...args),

    byLookUp: (...args) => lookingUp(at)(...args),
  };
}
