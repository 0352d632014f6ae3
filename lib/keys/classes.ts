// Classes as keys, and the three keys that rank as if they were: `null`, `Nullish` and `PlainObject`.
import type { NullishKey, PlainObjectKey } from "../types/keys.js";
import { functionName } from "../values/describe.js";
import { NULL, NULLISH, PLAIN } from "../values/links.js";
import { builtInName } from "../values/realms.js";
import { hold } from "./held.js";
import type { Key, Kind } from "./key.js";

/** Each class is filed here, under its identity. */
export const CLASSES: Kind = { isSimple: true };

export function classLabel(type: Function, prototype: object): string {
  return builtInName(prototype) ?? functionName(type);
}

export function classKey(held: unknown, label: string, identity: object, prototype?: object): Key {
  return { held, label, identity, kind: CLASSES, answer: identity, prototype };
}

export const NULL_KEY: Key = /* @__PURE__ */ classKey(null, "null", NULL);

/** The key for both `null` and `undefined`. A handler for `null` alone ranks ahead of it. */
export const Nullish: NullishKey = /* @__PURE__ */ hold("Nullish", (held) => [
  classKey(held, "Nullish", NULLISH),
]);

/**
 * The key for objects whose prototype is `Object.prototype` of any realm, `null`, or an empty object
 * that has no prototype itself. Functions and arrays are never plain.
 */
export const PlainObject: PlainObjectKey = /* @__PURE__ */ hold("PlainObject", (held) => [
  classKey(held, "PlainObject", PLAIN),
]);
