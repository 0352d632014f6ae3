import { FUNCTION } from "./intrinsics.js";

/** Any function, seen from the code that only forwards to it. */
export type Callable = (this: unknown, ...args: unknown[]) => unknown;

export function isObject(value: unknown): value is object {
  // Compilers to ES5 rewrite `typeof` so that it takes `Symbol.prototype` for a symbol.
  return Object(value) === value;
}

/** Compares as a `Map` does: `NaN` equals itself, and `-0` equals `0`. */
export function isSameTag(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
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
  return !!value.prototype && /^class\b/.test(sourceOf(value));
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

/** Gives a function another's `name` and `length`. */
export function withSignature(
  target: Callable,
  { name, length }: Pick<Function, "name" | "length">,
): Callable {
  // Redefining either is slow, and the length is mostly right already.
  if (target.length !== length) Object.defineProperty(target, "length", { value: length });
  return Object.defineProperty(target, "name", { value: name });
}
