import { expect } from "chai";
import { clearCaches, configure, singledispatch } from "singledispatch";

/** More calls than a new generic takes before it compiles. */
export const HOT = 13_400;

/** More than it takes before it is unrolled, which it is where it may not compile. */
const UNROLLED = 300;

let compiling = true;

export function setCompile(compile) {
  compiling = compile;
  configure({ compile });
}

/** A suite that runs once with generated code and once without. */
export function describeInBothModes(title, suite) {
  for (const compile of [true, false]) {
    describe(`${title} (compile ${compile ? "on" : "off"})`, () => {
      beforeEach(() => setCompile(compile));
      afterEach(() => setCompile(true));
      suite(compile);
    });
  }
}

/** Runs `action`, which may watch the list grow, and returns the sources generated meanwhile. */
export function generatedDuring(action) {
  const sources = [];
  const original = Function;
  globalThis.Function = new Proxy(original, {
    construct(target, args) {
      // The small functions that each generic is given from the start do not make it hot.
      if (args.at(-1).includes("function generated")) sources.push(args.join("\n"));
      return new target(...args);
    },
  });
  try {
    action(sources);
  } finally {
    globalThis.Function = original;
  }
  return sources;
}

/**
 * Runs `round` as things stand, then cold, warm and hot. It fails unless code was generated just
 * when that is switched on, so "hot" cannot quietly come to mean "warm".
 */
export function coldWarmHot(round) {
  round();
  clearCaches();
  const rounds = compiling ? HOT : UNROLLED;
  const sources = generatedDuring((seen) => {
    // Each compilation makes a generic wait longer for its next.
    for (let count = 0; count < rounds || (compiling && !seen.length && count < 400_000); count++) {
      round();
    }
    round();
  });
  expect(sources.length > 0, "code was generated").to.equal(compiling);
}

/** What a call returns, or the class of the error that it throws. */
export function outcome(call, ...args) {
  try {
    return call(...args);
  } catch (error) {
    return error.constructor;
  }
}

/** Holds a generic to rows of `[value, result or error class]`, cold, warm and hot. */
export function expectResults(generic, ...rows) {
  coldWarmHot(() => {
    rows.forEach(([value, expected], index) => {
      const actual = outcome(generic, value);
      if (actual !== expected) expect(actual, `row ${index}`).to.equal(expected);
    });
  });
}

/** A generic whose handlers return their names in `keys`, and whose fallback returns "fallback". */
export function naming(keys) {
  const generic = singledispatch(() => "fallback", { name: "name" });
  for (const [name, key] of Object.entries(keys)) generic.register(key, () => name);
  return generic;
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail("nothing was thrown");
}

export const labels = (generic, value) => generic.explain(value).steps.map(({ label }) => label);
