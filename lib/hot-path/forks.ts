// The closures that plans are built from. Each asks one kind of question and passes the call on.
// An engine that inlines a fork treats its variables as constants, and can inline the handlers too.
// That is why each branch has its own variable and call, and why an unused branch costs nothing.
//
// The subject is the first argument. A fork that a call meets first has an `other`, to which it leaves
// a subject that is no object.
import { copies, inTurn } from "../values/copies.js";
import type { Callable } from "../values/reflect.js";

export type Read = (value: never) => unknown;
type Other = Callable | undefined;
export type Eight<Item> = readonly [Item, Item, Item, Item, Item, Item, Item, Item];
/** Finds the branch for an answer that a fork has none for. */
type Miss = (answer: unknown, value: unknown) => Callable;

/** Makes a fork that has a branch for each of its cases. */
type Fork<Case, More extends unknown[] = []> = (
  other: Other,
  cases: readonly Case[],
  branches: readonly Callable[],
  ...more: More
) => Callable;
type Comparing = Fork<unknown, [read: Read, miss: Miss]>;

/** The forks that every engine needs. Those in this file suit V8, and any number of arguments. */
export interface Forks {
  readonly byType: (restart: Callable, branches: readonly Callable[]) => Callable;
  /** Only V8's plans test with `instanceof`. It leaves all to its last branch unless the ladder `holds`. */
  readonly byClass?: Fork<Function, [holds: () => boolean]>;
  readonly byPrototype: Comparing;
  readonly byAnswer: Comparing;
  readonly byGuards: Fork<Read>;
  /** For a question with too many answers to compare one by one. */
  readonly byLookUp: (
    other: Other,
    read: Read,
    known: ReadonlyMap<unknown, Callable>,
    miss: Miss,
  ) => Callable;
}

const isNoObject = (value: unknown): boolean => typeof value !== "object" || value === null;

function byType(restart: Callable, branches: readonly Callable[]): Callable {
  "use strict";
  const [string, number, boolean, none, object] = branches as Eight<Callable>;
  return function (value) {
    const all = arguments as never;
    if (typeof value === "string") return string.apply(this, all);
    if (typeof value === "number") return number.apply(this, all);
    if (typeof value === "boolean") return boolean.apply(this, all);
    if (value === null) return none.apply(this, all);
    if (typeof value === "object") return object.apply(this, all);
    return restart.apply(this, all);
  };
}

// A generic that runs inside another's handler may be too large to inline. A fork that is a private
// copy still has its variables as constants then, which nearly halves Chromium's `nested` rows.

const byClassCopies = /* @__PURE__ */ copies<NonNullable<Forks["byClass"]>>(
  { server: 1, elsewhere: 24 },
  function (other, types, branches, holds) {
    "use strict";
    const [T0, T1, T2, T3, T4, T5, T6, T7] = types as Eight<Function>;
    const [b0, b1, b2, b3, b4, b5, b6, b7, rest] = branches as [...Eight<Callable>, Callable];
    return function (value) {
      const all = arguments as never;
      if (other && isNoObject(value)) return other.apply(this, all);
      // Each test leaves by a label, so that no handler runs inside the `try`.
      // prettier-ignore
      is0: { is1: { is2: { is3: { is4: { is5: { is6: { is7: {
      try { if (holds()) {
        if (value instanceof T0) break is0;
        if (T1 && value instanceof T1) break is1;
        if (T2 && value instanceof T2) break is2;
        if (T3 && value instanceof T3) break is3;
        if (T4 && value instanceof T4) break is4;
        if (T5 && value instanceof T5) break is5;
        if (T6 && value instanceof T6) break is6;
        if (T7 && value instanceof T7) break is7;
      } } catch {
        // An endless chain or a revoked proxy: the resolver has the right error for each.
      }
      return rest.apply(this, all);
    } return b7.apply(this, all);
    } return b6.apply(this, all);
    } return b5.apply(this, all);
    } return b4.apply(this, all);
    } return b3.apply(this, all);
    } return b2.apply(this, all);
    } return b1.apply(this, all);
    }
      return b0.apply(this, all);
    };
  },
);

const byAnswerCopies = /* @__PURE__ */ copies<Comparing>(
  { server: 1, elsewhere: 24 },
  function (other, answers, branches, read, miss) {
    "use strict";
    const [a0, a1, a2, a3, a4, a5, a6, a7] = answers;
    const [b0, b1, b2, b3, b4, b5, b6, b7] = branches as Eight<Callable>;
    return function (value) {
      const all = arguments as never;
      if (other && isNoObject(value)) return other.apply(this, all);
      const answer = read(value as never);
      if (answer === a0) return b0.apply(this, all);
      if (answer === a1) return b1.apply(this, all);
      if (answer === a2) return b2.apply(this, all);
      if (answer === a3) return b3.apply(this, all);
      if (answer === a4) return b4.apply(this, all);
      if (answer === a5) return b5.apply(this, all);
      if (answer === a6) return b6.apply(this, all);
      if (answer === a7) return b7.apply(this, all);
      return miss(answer, value).apply(this, all);
    };
  },
);

/** A run of guards in one fork is a quarter faster on Chromium's `predicates` row. */
const byGuardsCopies = /* @__PURE__ */ copies<Fork<Read>>(
  { server: 1, elsewhere: 24 },
  function (other, guards, branches) {
    "use strict";
    const [g0, g1, g2, g3, g4, g5, g6, g7] = guards as Eight<(value: unknown) => unknown>;
    const [b0, b1, b2, b3, b4, b5, b6, b7, rest] = branches as [...Eight<Callable>, Callable];
    return function (value) {
      const all = arguments as never;
      if (other && isNoObject(value)) return other.apply(this, all);
      if (g0(value)) return b0.apply(this, all);
      if (g1(value)) return b1.apply(this, all);
      if (g2 && g2(value)) return b2.apply(this, all);
      if (g3 && g3(value)) return b3.apply(this, all);
      if (g4 && g4(value)) return b4.apply(this, all);
      if (g5 && g5(value)) return b5.apply(this, all);
      if (g6 && g6(value)) return b6.apply(this, all);
      if (g7 && g7(value)) return b7.apply(this, all);
      return rest.apply(this, all);
    };
  },
);

// V8 inlines up to a budget, which the forks above soon use up. These two are smaller. Without them
// Chromium's `decorated` row can take three times as long, and `allOf` half as long again.

const byTwoAnswers: Comparing = (other, answers, branches, read, miss) => {
  "use strict";
  const [a0, a1] = answers;
  const [b0, b1] = branches as Eight<Callable>;
  return function (value) {
    const all = arguments as never;
    if (other && isNoObject(value)) return other.apply(this, all);
    const answer = read(value as never);
    if (answer === a0) return b0.apply(this, all);
    if (answer === a1) return b1.apply(this, all);
    return miss(answer, value).apply(this, all);
  };
};

export function byTest(other: Other, test: Read, yes: Callable, no: Callable): Callable {
  "use strict";
  return function (value) {
    const all = arguments as never;
    if (other && isNoObject(value)) return other.apply(this, all);
    return test(value as never) ? yes.apply(this, all) : no.apply(this, all);
  };
}

/** Engines find a string in an object faster than in a map: by a seventh of Firefox's `syntax tree`. */
export function namesIn(known: ReadonlyMap<unknown, Callable>): Record<string, Callable> {
  const byName: Record<string, Callable> = Object.create(null);
  for (const [answer, branch] of known) if (typeof answer === "string") byName[answer] = branch;
  return byName;
}

const byLookUp: Forks["byLookUp"] = (other, read, known, miss) => {
  "use strict";
  const byName = namesIn(known);
  return function (value) {
    const all = arguments as never;
    if (other && isNoObject(value)) return other.apply(this, all);
    const answer = read(value as never);
    const branch = typeof answer === "string" ? byName[answer] : known.get(answer);
    return (branch ?? miss(answer, value)).apply(this, all);
  };
};

const byAnswer = /* @__PURE__ */ inTurn(byAnswerCopies);
const byGuards = /* @__PURE__ */ inTurn(byGuardsCopies);

export const FORKS: Forks = {
  byType,
  byClass: /* @__PURE__ */ inTurn(byClassCopies),
  byPrototype: (other, answers, branches, read, miss) =>
    (branches.length > 2 ? byAnswer : byTwoAnswers)(other, answers, branches, read, miss),
  byAnswer,
  byGuards: (other, guards, branches) =>
    guards.length > 1
      ? byGuards(other, guards, branches)
      : byTest(other, guards[0]!, branches[0]!, branches[1]!),
  byLookUp,
};

/** A throw counts as a no, as in `byClass`. */
export function instanceTest(type: Function): Read {
  return (value: unknown) => {
    try {
      return value instanceof type;
    } catch {
      return false;
    }
  };
}
