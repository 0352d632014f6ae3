// A ladder of `instanceof` finds the nearest class only while the registered classes inherit as they
// did. So each call checks that. It costs nothing in V8, which folds the prototype of a constant, and
// discards the machine code if that prototype is ever changed. The `in` is as in `keys/direct.ts`.
import { ABSENT, directSource } from "../keys/direct.js";
import { copies } from "../values/copies.js";
import { OneForEachList } from "../values/interning.js";
import { NULL } from "../values/links.js";
import { FEW, type Inheritance, type Test } from "./plan.js";

type Check = () => boolean;

// V8 takes a closure's variables as constants only if its source has made no other closure.
const checks = /* @__PURE__ */ copies(
  { server: 16, elsewhere: 128 },
  function (heir: object, parent: unknown, absent: symbol, rest: Check): Check {
    return () => {
      try {
        void (absent in heir);
      } catch {
        // A strict proxy refuses the names that it does not know.
      }
      return Object.getPrototypeOf(heir) === parent && rest();
    };
  },
);

let taken = 0;

/** The most links that one ladder of closures may check. Without private copies that is too slow. */
export const linksForClosures = (): number => (checks(taken + FEW) ? FEW : 0);

const yes: Check = () => true;

/** Generics over the same classes share their checks, so that the copies last. */
const made = /* @__PURE__ */ new OneForEachList<Check>();

export function unchangedTest(links: readonly Inheritance[]): Check {
  return links.reduce((rest, [heir, parent]) => {
    const make = (): Check => (checks(++taken) ?? checks(0)!)(heir, parent, ABSENT, rest);
    return made.get([rest, heir, parent ?? NULL], make);
  }, yes);
}

/** The same as an expression for generated code. A strict proxy may make it throw. */
export function unchangedSource(
  links: readonly Inheritance[],
  bind: (constant: unknown) => string,
): string {
  return links.map(([heir, parent]) => directSource(parent, bind, bind(heir))).join("&&");
}

/** The same as a test in a plan. It runs outside any `try`, so its source has no `in`. */
export function testOfLinks(links: readonly Inheritance[]): Test {
  const source: Test["source"] = (bind) =>
    links
      .map(([heir, parent]) => `${bind(Object.getPrototypeOf)}(${bind(heir)})===${bind(parent)}`)
      .join("&&");
  return { read: unchangedTest(links), source };
}
