// Hosts and test tools put functions of their own in place of the built-in classes: Next and fake
// timers wrap `Date`, and a spy may wrap any. A program that says `Date` still means dates.
import { builtInPlaces, type Namespace, nativeClassName, nativeName } from "./built-ins.js";
import { chainFrom, instancePrototype, isClass, ownValue } from "./reflect.js";

/** A built-in class that a global's prototype stands for. */
interface Wrapped {
  readonly name: string;
  /** The real prototype, where the wrapper leads to it. A spy does not. */
  readonly prototype: object;
}

/** By the prototype of each wrapper that has been seen in a global's place. */
export const wrapped = new WeakMap<object, Wrapped>();

/** What stood in the place of each built-in class at the last look. */
const seen: Namespace = {};

function methodsOf(prototype: object): unknown[] {
  return Reflect.ownKeys(prototype)
    .map((name) => name !== "constructor" && ownValue(prototype, name))
    .filter((member) => typeof member === "function");
}

/** Files the prototypes by which `type` wraps the built-in class. A polyfill has none. */
function file(type: Function, name: string): void {
  const chain = chainFrom(instancePrototype(type));
  const nameOf = (link: object): unknown => nativeClassName(link) ?? wrapped.get(link)?.name;
  const known = chain.find(nameOf);
  const unknown = known ? chain.slice(0, chain.indexOf(known)) : chain;
  // With its `constructor` replaced, the real prototype is known by its native methods. A function
  // that is no class and brings no methods at all is a spy, or wraps a class that has none.
  const real =
    known && nameOf(known) === name
      ? known
      : (unknown.find((link) => methodsOf(link).some(nativeName)) ??
        (!isClass(type) && !unknown.flatMap(methodsOf).length && unknown[unknown.length - 1]));
  if (!real) return;
  const builtIn = wrapped.get(real) ?? { name, prototype: real };
  for (const link of chain.slice(0, chain.indexOf(real) + 1)) wrapped.set(link, builtIn);
}

/** Files the wrappers that have come since the last look, base classes first. */
export function lookAtGlobals(): void {
  for (const [namespace, names] of builtInPlaces()) {
    for (const name of names) {
      const type = namespace[name];
      if (type === seen[name] || typeof type !== "function") continue;
      const isUntouched =
        nativeName(type) && ownValue(type.prototype ?? {}, "constructor") === type;
      if (!isUntouched) file(type, name);
      seen[name] = type;
    }
  }
}
