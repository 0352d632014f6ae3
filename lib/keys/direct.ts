import { ensure } from "../collections.js";
import { copies, inTurn } from "../values/copies.js";
import { aboutClass, type Question } from "../values/questions.js";

/** A name that no object has. */
export const ABSENT = /* @__PURE__ */ Symbol();

// In V8 `Object.getPrototypeOf` is a call into C++, unless the compiler knows the value's shape. An
// `in` test that has seen few shapes makes it check which, and the rest then folds to a constant.
// That saves over a quarter of the `protocols` row.
const readerFor = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(32, (prototype: object, absent: symbol) => (value: object): boolean => {
    try {
      void (absent in value);
    } catch {
      // A strict proxy refuses the names that it does not know.
    }
    return Object.getPrototypeOf(value) === prototype;
  }),
);

/** The same as an expression for generated code, which may throw. */
export function directSource(
  prototype: unknown,
  bind: (constant: unknown) => string,
  name = "value",
): string {
  return `(${bind(ABSENT)} in ${name},${bind(Object.getPrototypeOf)}(${name})===${bind(prototype)})`;
}

const tests = new WeakMap<object, Question>();

/** Asks an object whether this is its own prototype. */
export function directTest(prototype: object): Question {
  return ensure(tests, prototype, () => aboutClass(readerFor(prototype, ABSENT), true));
}
