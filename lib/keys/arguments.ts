// Reads the keys and classes that the main entry's functions are given.
import { expected, refuse } from "../arguments.js";
import { prototypeAsKey } from "../values/realms.js";
import { isObject, ownValue } from "../values/reflect.js";
import { KEY_MARK } from "./held.js";
import { withHook } from "./hook.js";
import type { FullKey, Key } from "./key.js";
import { complete } from "./matching.js";
import { readKeys } from "./union.js";

/** The single keys in a key or a union, for all but mini's generics, which take no hook. */
export function keysOf(where: string, given: unknown): readonly Key[] {
  return readKeys(where, given, withHook);
}

export function fullKeysOf(where: string, given: unknown): readonly FullKey[] {
  return keysOf(where, given).map(complete);
}

/** The prototype of a class, for a function that takes nothing but a class. */
export function checkClass(where: string, value: unknown): object {
  const label = isObject(value) && ownValue(value, KEY_MARK);
  if (label) refuse(where, `expected a class, but got the key ${label}.`);
  return prototypeAsKey(value) ?? expected(where, "a class", value);
}
