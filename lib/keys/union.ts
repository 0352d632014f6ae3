// Reads what a user gives as a key.
import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { typeName } from "../values/describe.js";
import { hasHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { isObject, MAX_DEPTH } from "../values/reflect.js";
import { safely, show } from "../values/remarks.js";
import { classKey, classLabel, NULL_KEY } from "./classes.js";
import { KEY_MARK, madeKeys } from "./held.js";
import type { Key } from "./key.js";

const TYPE_NAMES = ["String", "Number", "Boolean", "BigInt", "Symbol", "Object", "Function"];

export const UNDEFINED_KEY = "the key is undefined. Did a circular import leave it unset";

/** Why this is no key, and what was probably meant. */
function whyNoKey(key: unknown): string {
  if (key === undefined) {
    return `${UNDEFINED_KEY}? To match undefined, use Nullish or literal(undefined).`;
  }
  if (typeof key === "function") {
    return "the key is a function with no prototype, so not a class. For a predicate, use when(key, predicate) or when(predicate).";
  }
  if (!isObject(key)) {
    const name = TYPE_NAMES.find((one) => one.toLowerCase() === key);
    const wrapper = name ? `${name} for the type, or ` : "";
    return `${show(key)} is not a key. Use ${wrapper}literal(${show(key)}) for that very value.`;
  }
  return safely(() => KEY_MARK in key, false)
    ? "the key was made by another copy of singledispatch. If it was loaded again, as by jest.resetModules(), make the key again too. If two are installed, keep one (try npm dedupe)."
    : `the key is an instance of ${typeName(key)}. Use its class, or literal(value) for that very object.`;
}

/** What nested arrays hold, in order. */
export function flatten(where: string, union: readonly unknown[]): readonly unknown[] {
  const open = (item: unknown): unknown[] => {
    if (!Array.isArray(item)) return [item];
    if (!item.length) refuse(where, "an empty union matches nothing. Use Array for arrays.");
    // A hole is refused before the array is copied, since an array of holes may be of any length.
    if (item.findIndex((one) => one === undefined) >= 0) refuse(where, whyNoKey(undefined));
    return Array.from(item);
  };
  let items = open(union);
  // One level at a time and without repeats, so that neither depth nor sharing blows up.
  for (let depth = 2; items.some(Array.isArray); depth++) {
    if (depth > MAX_DEPTH) {
      refuse(where, `a union is over ${MAX_DEPTH} deep. Does it contain itself?`);
    }
    items = unique(items.flatMap(open));
  }
  return items;
}

/** What to make of the key of a class that has a `Symbol.hasInstance`. */
export type WithHook = (plain: Key, where: string) => Key;

/** One key for each class, so that all generics share its questions. */
const classKeys = new WeakMap<object, Key>();

function keyOfClass(where: string, type: Function, prototype: object, withHook: WithHook): Key {
  let key = classKeys.get(type);
  if (key?.prototype !== prototype) {
    key = classKey(type, classLabel(type, prototype), identityOf(prototype), prototype);
    classKeys.set(type, key);
  }
  return hasHook(type) ? withHook(key, where) : key;
}

/** The distinct single keys in a key or a nested union. Throws if any of them is no key. */
export function readKeys(where: string, given: unknown, withHook: WithHook): readonly Key[] {
  if (Array.isArray(given)) {
    const keys = flatten(where, given).flatMap((item) => readKeys(where, item, withHook));
    return Array.from(new Map(keys.map((key) => [key.identity, key])).values());
  }
  if (given === null) return [NULL_KEY];
  const prototype = prototypeAsKey(given);
  if (prototype) return [keyOfClass(where, given as Function, prototype, withHook)];
  return madeKeys.get(given as object) ?? refuse(where, whyNoKey(given));
}
