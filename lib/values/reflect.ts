import { FUNCTION } from "./intrinsics.js";

/** Any function, seen from the code that only forwards to it. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export function isObject(value: unknown): value is object {
  // Compilers to ES5 rewrite `typeof` so that it takes `Symbol.prototype` for a symbol.
  return Object(value) === value;
}

/** `typeof`, with `null` apart. */
export function typeOf(value: unknown): string {
  if (typeof value === "object") return value ? "object" : "null";
  // Compiled to ES5, `typeof` also says "symbol" of an object whose constructor is `Symbol`.
  return typeof value === "symbol" && isObject(value) ? "object" : typeof value;
}

/** As `isObject`, but faster, and false for `document.all`, whose `typeof` is "undefined". */
export function hasFields(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value === "object") return value !== null;
  return typeof value === "function" || (typeof value === "symbol" && isObject(value));
}

export function isObjectType(type: unknown): boolean {
  return type === "object" || type === "function";
}

/** As a `WeakRef`, which a user's compiler may not know. */
export interface Reference<Target extends object> {
  deref(): Target | undefined;
}

/** A reference that does not keep its target alive, unless the host has no `WeakRef`. */
export function weakly<Target extends object>(target: Target): Reference<Target> {
  return typeof WeakRef === "function" ? new WeakRef(target) : { deref: () => target };
}

/** An own data property, read without running a getter. */
export function ownValue(target: object, name: PropertyKey): unknown {
  return Object.getOwnPropertyDescriptor(target, name)?.value;
}

/** The prototype that a class gives its instances, or `undefined` for anything but a class. */
export function instancePrototype(value: unknown): object | undefined {
  const prototype = typeof value === "function" && ownValue(value, "prototype");
  return isObject(prototype) ? prototype : undefined;
}

export function sourceOf(value: Function): string {
  return FUNCTION.toString.call(value);
}

/** Whether it was written with `class`. Compiled to ES5, a class cannot be told from a function. */
export function isClass(value: Function): boolean {
  return Object.hasOwn(value, "prototype") && /^class\b/.test(sourceOf(value));
}

/**
 * The library passes a call on by `apply` or `call`, which engines inline best. A function that has
 * other members under those names, as a proxy may, is given a wrapper that has the real ones.
 */
export function safeToCall(target: Callable): Callable {
  "use strict";
  const { apply, call } = FUNCTION as Function;
  try {
    if (target.apply === apply && target.call === call) return target;
  } catch {
    // A strict proxy refuses the names that it does not know.
  }
  return function () {
    return Reflect.apply(target, this, arguments);
  };
}

/** The longest prototype chain, and the deepest union, that is followed. */
export const MAX_DEPTH = 10_000;

/** `start` and the objects it inherits from, nearest first. */
export function chainFrom(start: object | null | undefined): object[] {
  const chain: object[] = [];
  for (let link = start; link; link = Object.getPrototypeOf(link)) {
    if (chain.push(link) > MAX_DEPTH) {
      throw new TypeError(`A prototype chain has over ${MAX_DEPTH} links. Is it an endless proxy?`);
    }
  }
  return chain;
}

/** Gives a function another's `name` and `length`. Redefining either is slow, so it is avoided. */
export function withSignature(
  target: Callable,
  model: Pick<Function, "name" | "length">,
): Callable {
  for (const member of ["name", "length"] as const) {
    const value = model[member];
    if (target[member] !== value) Object.defineProperty(target, member, { value });
  }
  return target;
}
