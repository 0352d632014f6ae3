import { expect } from "chai";
import { clearCaches, configure, singledispatch } from "singledispatch";

/** More calls than a new generic takes to get its first plan, once `compile` has been set. */
export const HOT = 1200;

let compiling;

/** With `"refused"` the host turns generated code down, which leaves a browser's closures. */
export function setCompile(compile) {
  compiling = compile === true;
  configure({ compile: !!compile });
  if (compile !== "refused") return;
  const original = Function;
  globalThis.Function = new Proxy(original, {
    construct() {
      throw new EvalError("refused");
    },
  });
  Array.from({ length: HOT }, singledispatch(String));
  globalThis.Function = original;
}

setCompile(true);

/** A suite that runs with generated code, where the host refuses that, and where it is switched off. */
export function describeInEachMode(title, suite) {
  for (const compile of [true, "refused", false]) {
    describe(`${title} (compile: ${compile})`, () => {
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
export function coldWarmHot(round, isPlanned = compiling) {
  round();
  clearCaches();
  const rounds = isPlanned ? HOT : 300;
  const sources = generatedDuring((seen) => {
    // Each compilation makes a generic wait longer for its next.
    for (let count = 0; count < rounds || (isPlanned && !seen.length && count < 400_000); count++) {
      round();
    }
    round();
  });
  expect(sources.length > 0, "code was generated").to.equal(isPlanned);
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
  // A plan leaves failures to the cache.
  const isPlanned =
    compiling && !rows.every(([, expected]) => expected?.prototype instanceof Error);
  coldWarmHot(() => {
    rows.forEach(([value, expected], index) => {
      const actual = outcome(generic, value);
      if (actual !== expected) expect(actual, `row ${index}`).to.equal(expected);
    });
  }, isPlanned);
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
