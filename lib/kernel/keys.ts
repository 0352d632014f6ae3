// The keys that both entry points have: classes, tags, `null`, `Nullish` and `PlainObject`.
import { expected, refuse } from "../arguments.js";
import { unique } from "../collections.js";
import type { NullishKey, PlainObjectKey } from "../types/keys.js";
import { MAX_DEPTH } from "../values/reflect.js";

/** The name of a field, or an index. */
export type FieldName = PropertyKey;

const isIndex = (field: unknown): boolean =>
  typeof field === "number" && field >= 0 && field % 1 === 0;

/** An index and its text are one field. It is kept as the number, which engines read faster. */
function checkField(where: string, field: unknown): FieldName {
  if (typeof field === "symbol") return field;
  if (typeof field !== "string" && !isIndex(field)) {
    expected(where, "a string, a symbol or a whole number as the field", field);
  }
  const text = `${field}`;
  return isIndex(+text) && `${+text}` === text ? +text : text;
}

/** The fields that lead from a value to its tag. A plain field is a path of one. */
export type Path = readonly FieldName[];

export function checkPath(where: string, field: unknown): Path {
  const path: unknown[] = Array.isArray(field) ? Array.from(field) : [field];
  if (!path.length) refuse(where, "the path is empty. Give it at least one field.");
  return path.map((step) => checkField(where, step));
}

/** The look-up finds such a key by a value's class, or by its type. */
export const BY_CLASS = -1;
/** Only the main entry's resolver can find such a key. */
export const BY_RESOLVER = -2;

/** How a key is found. For a tag, that is the field which holds it, and no field is negative. */
export type Route = FieldName | typeof BY_CLASS | typeof BY_RESOLVER;

export function isField(route: Route): route is FieldName {
  return route !== BY_CLASS && route !== BY_RESOLVER;
}

/** A single key, as the kernel sees it. A union has none of these itself, but one for each member. */
export interface Member {
  /** The key as the user holds it. */
  readonly key: unknown;
  /** Equal for two members that are the same key. */
  readonly identity: unknown;
  readonly route: Route;
}

/** Every installed copy of the library marks its keys with this symbol, and so knows the others'. */
export const KEY_MARK = Symbol.for("singledispatch.key");

/** The method that `console.log` calls in Node, Bun and Deno. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The object that a user holds as a key. It shows nothing but its label and these methods. */
export function opaqueKey<Key>(label: string, methods?: object): Key {
  const toString = (): string => label;
  return Object.freeze({ [KEY_MARK]: label, [INSPECT]: toString, toString, ...methods }) as Key;
}

/** The key for both `null` and `undefined`. A handler for `null` alone ranks ahead of it. */
export const Nullish: NullishKey = /* @__PURE__ */ opaqueKey("Nullish");

/**
 * The key for objects whose prototype is `Object.prototype` of any realm, `null`, or an empty object
 * that has no prototype itself. Functions and arrays are never plain.
 */
export const PlainObject: PlainObjectKey = /* @__PURE__ */ opaqueKey("PlainObject");

/** The identity of the key `null`. The two above are their own. */
export const NULL = {};

/** What nested arrays hold, in order. */
export function flatten(where: string, union: readonly unknown[]): readonly unknown[] {
  const open = (item: unknown): unknown[] => {
    if (!Array.isArray(item)) return [item];
    if (!item.length) refuse(where, "an empty union matches nothing. Use Array for arrays.");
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
