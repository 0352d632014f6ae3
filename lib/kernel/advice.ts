// What both entry points say about a likely mistake.
import { typeName } from "../values/describe.js";
import { isObject } from "../values/reflect.js";
import { safely, show } from "../values/remarks.js";
import { KEY_MARK } from "./keys.js";
import type { Call, Made } from "./record.js";

const TYPE_NAMES = ["String", "Number", "Boolean", "BigInt", "Symbol", "Object", "Function"];

/** Whether this or another copy of the library has made it as a key. */
export function isMadeKey(key: unknown): boolean {
  return safely(() => KEY_MARK in (key as object), false);
}

/** Why this is no key, and what was probably meant. */
export function whyNoKey(key: unknown): string {
  if (key === undefined) {
    return "the key is undefined. Did a circular import leave it unset? To match undefined, use Nullish or literal(undefined).";
  }
  if (typeof key === "function") {
    return "the key is a function with no prototype, so not a class. For a predicate, use when(key, predicate) or when(predicate).";
  }
  if (!isObject(key)) {
    const name = TYPE_NAMES.find((one) => one.toLowerCase() === key);
    const wrapper = name ? `${name} for the type, or ` : "";
    return `${show(key)} is not a key. Use ${wrapper}literal(${show(key)}) for that very value.`;
  }
  return isMadeKey(key)
    ? "the key was made by another copy of singledispatch. If it was loaded again, as by jest.resetModules(), make the key again too. If two are installed, keep one (try npm dedupe)."
    : `the key is an instance of ${typeName(key)}. Use its class, or literal(value) for that very object.`;
}

/** For a duplicate, a sentence on reloading, unless the call has an id already. */
export function ifReloaded({ id }: Call): string {
  return id === undefined ? " If its module runs again, give the call an { id }." : "";
}

/** Why `next` has no place for a value. `made` is what its factory has made, for these `keys`. */
export function whyNoNext(made: Made | undefined, value: string, keys: string): string {
  return made?.size
    ? `next() was given ${value}, which ${keys} does not match. To dispatch another value, call self().`
    : "next() has nothing to follow, since its factory has returned no handler for this generic. Call next() inside such a handler, and self() inside any other.";
}

/** What other libraries call the entry of a table that takes all the rest. */
const CATCH_ALLS: readonly unknown[] = ["default", "otherwise", "_"];

/** For a miss, a sentence on a case that was probably meant as the default. Otherwise nothing. */
export function ifCatchAll(tags: readonly unknown[]): string {
  const tag = tags.find((one) => CATCH_ALLS.includes(one));
  return tag
    ? `The case "${tag}" is only for that very tag. The default is the fallback: singledispatch(fallback). `
    : "";
}
