// V8 keeps type feedback for each function in the source. A generic that is passed as a callback is
// not inlined, and if all generics are one function, that function can inline none of their code.
// So each gets a copy of its own, which is what the benchmark's callback rows gain from.
import type { Slot } from "../hot-path/slot.js";
import type { Callable } from "../values/reflect.js";
import { Scope } from "./scope.js";

/** Copies are made this many at a time, which is far cheaper than one by one. */
const BATCH = 32;

/**
 * A copy takes about as long to make as the rest of a generic. A program that has made this many
 * is making generics as it runs, and later ones share one function.
 */
const MAX_COPIES = 256;

let copiesLeft = MAX_COPIES;
let unused: ((slot: Slot) => Callable)[] = [];

/** What `callerOf` returns, from a source of its own. `undefined` if there is none to be had. */
export function ownCallerOf(slot: Slot): Callable | undefined {
  if (!unused.length && copiesLeft) {
    copiesLeft -= BATCH;
    const scope = new Scope();
    const copy = (name: string): string =>
      `${name}=>({generic(value){return ${name}.code.apply(this,arguments)}}).generic,`;
    const copies = copy(scope.name("slot")).repeat(BATCH);
    unused = scope.evaluate(`[${copies}]\n//# sourceURL=singledispatch`) ?? [];
  }
  return unused.pop()?.(slot);
}

/** A function that calls its receiver's method of this name, likewise from a source of its own. */
export function ownMethodCaller(name: PropertyKey): Callable | undefined {
  const scope = new Scope();
  const method = `this[${scope.bind(name)}]`;
  return scope.evaluate(
    `function ${scope.name("overload")}(){return ${method}.apply(this,arguments)}`,
  );
}
