import { ensure } from "../collections.js";
import { nativeClassName } from "./built-ins.js";
import { intrinsic, OBJECT } from "./intrinsics.js";
import { chainFrom, instancePrototype, isClass, ownValue } from "./reflect.js";
import { lookAtGlobals, wrapped } from "./wrapped-globals.js";

const identities = new WeakMap<object, object>();
const builtInsByName = new Map<string, object>();
const builtInNames = new Map<object, string>();

function builtInNamed(name: string): object {
  return ensure(builtInsByName, name, () => {
    const identity = intrinsic(name) ?? {};
    builtInNames.set(identity, name);
    return identity;
  });
}

/** A `class` that extends nothing wraps no built-in one. That spares most programs a look at the globals. */
function isBaseClass(prototype: object): boolean {
  const owner = ownValue(prototype, "constructor");
  return (
    instancePrototype(owner) === prototype &&
    Object.getPrototypeOf(prototype) === OBJECT &&
    isClass(owner as Function)
  );
}

/**
 * The object that stands for a class: its prototype, or for a built-in class one object that all
 * realms and all its wrappers share. It never changes, since keys are filed under it.
 */
export function identityOf(prototype: object): object {
  return ensure(identities, prototype, () => {
    if (isBaseClass(prototype)) return prototype;
    const name = nativeClassName(prototype) ?? (lookAtGlobals(), wrapped.get(prototype)?.name);
    return name ? builtInNamed(name) : prototype;
  });
}

/** The name of the language's own class, of any realm, that has this prototype. */
export function builtInName(prototype: object | undefined): string | undefined {
  return prototype && builtInNames.get(identityOf(prototype));
}

/** The prototype of the built-in class that this one wraps, or else this one. */
export function prototypeMeantBy(own: object): object {
  // A subclass may have become a global since it was first seen.
  if (!builtInName(own) && Object.getPrototypeOf(own) !== OBJECT) lookAtGlobals();
  return wrapped.get(own)?.prototype ?? own;
}

/** The prototype that a class means as a key, or `undefined` for anything but a class. */
export function prototypeAsKey(type: unknown): object | undefined {
  const own = instancePrototype(type);
  return own && prototypeMeantBy(own);
}

/**
 * Whether a class has a `Symbol.hasInstance` other than the language's, of its own or inherited. A
 * wrapper's does not count: it only makes the wrapper pass for its built-in class.
 */
export function hasHook(type: Function): boolean {
  const owner = chainFrom(type).find((link) => Object.hasOwn(link, Symbol.hasInstance));
  const isWrapper = prototypeAsKey(owner) !== instancePrototype(owner);
  return !!owner && builtInName(owner) !== "Function" && !isWrapper;
}

/** `chainFrom`, without the extra link of a wrapper such as a fake timer's `Date`. */
export function classChain(start: object | null | undefined): object[] {
  const chain = chainFrom(start);
  const classes = chain.map(identityOf);
  return chain.filter((_, index) => classes[index] !== classes[index + 1]);
}
