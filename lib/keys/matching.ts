// How classes and tags match and rank. The look-up needs none of this, so mini's bundle leaves it out,
// and those keys get it once the resolver or `isInstance` meets them.
import { ByClass } from "../values/by-class.js";
import { copies, inTurn } from "../values/copies.js";
import { inherits } from "../values/inherits.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf, NULL, NULLISH, PLAIN, wrappedType } from "../values/links.js";
import { aboutClass } from "../values/questions.js";
import { builtInName } from "../values/realms.js";
import { hasFields, isObjectType, typeOf } from "../values/reflect.js";
import { Field, type Path } from "./fields.js";
import { type FullKey, type Key, type Kind, type Matching, UNGUARDED } from "./key.js";
import { atLink, ROOT, TAGGED } from "./ranks.js";

/** Whether an object has this class. A built-in one also has instances that do not inherit from its prototype. */
function testOfClass(identity: object, prototype: object): (value: unknown) => boolean {
  if (!builtInName(prototype)) return (value) => inherits(value, prototype);
  const byClass = new ByClass(
    (one) => one === identity,
    (classes) => [classes.includes(identity)],
  );
  return (value) => inherits(value, prototype) || (hasFields(value) && byClass.nearest(value)[0]!);
}

/** Engines test a type without making its name only where that name is spelt out. */
function testOfType(type: string): (value: unknown) => boolean {
  if (type === "string") return (value) => typeof value === "string";
  if (type === "number") return (value) => typeof value === "number";
  return (value) => typeOf(value) === type;
}

/** How far from a value the class with this identity is. The value must be an instance of it. */
function depthOf(identity: object, value: unknown): number {
  const { links } = ancestryOf(value);
  let at = 0;
  while (at + 1 < links.length && links[at]!.identity !== identity) at++;
  return links[at]!.depth;
}

function ofClass({ identity, prototype }: Key): Matching {
  function reason(value: unknown): string {
    const { links } = ancestryOf(value);
    if (!links.length) return `it is ${typeOf(value)}`;
    if (prototype) return links[0]!.identity === identity ? "its own class" : "an ancestor";
    return `its prototype is ${links.length > 1 ? "empty" : "Object.prototype or null"}`;
  }
  const fixed = (
    rank: number,
    test = (value: unknown) => ancestryOf(value).classes.includes(identity),
  ): Matching => ({
    rank,
    reason,
    test: aboutClass(test, true),
  });
  const primitive = wrappedType(identity);
  if (primitive) return fixed(atLink(0, "class"), testOfType(primitive));
  if (identity === NULL) return fixed(atLink(0, "exact"), (value) => value === null);
  if (identity === NULLISH) return fixed(atLink(0, "class"), (value) => value == null);
  if (identity === PLAIN) return fixed(atLink(ROOT, "plain"));
  if (identity === OBJECT) return fixed(atLink(ROOT, "class"), hasFields);
  const rankFor = aboutClass((value) => atLink(depthOf(identity, value), "class"));
  const test = { ...aboutClass(testOfClass(identity, prototype!), true), prototype: prototype! };
  return { rank: atLink(0, "class"), rankFor, reason, test };
}

type Fields = Record<PropertyKey, unknown>;

// Over many shapes V8 reads `value.type` faster than `value[field]`, by a fifth of Chromium's
// `syntax tree` row. A user's text never goes into generated source, so the common names are here.
export const COMMON_FIELDS = /* @__PURE__ */ new Map<unknown, (value: Fields) => unknown>([
  ["type", (value: Fields) => value.type],
  ["kind", (value: Fields) => value.kind],
  ["tag", (value: Fields) => value.tag],
]);

/** With a copy of its own, a reader sees few shapes: a sixth of Chromium's `allOf` row. */
const readerOf = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(12, (field: PropertyKey) => (value: Fields) => value[field]),
);

/** Reads the value at a path, which is `undefined` if the path breaks off. */
function readerAt([field, ...rest]: Path): (value: Fields) => unknown {
  const first = COMMON_FIELDS.get(field) ?? readerOf(field!);
  if (!rest.length) return first;
  const next = readerAt(rest);
  return (value) => {
    const holder = first(value);
    return hasFields(holder) ? next(holder) : undefined;
  };
}

/** Gives a field its question. It reads the tag once, whatever the number of tags. */
export function completeKind(kind: Kind): Kind {
  if (!(kind instanceof Field) || "question" in kind) return kind;
  const { path } = kind as Field;
  return Object.assign(kind, {
    rank: TAGGED,
    takes: isObjectType,
    question: { read: readerAt(path), path },
  });
}

export function complete(key: Key): FullKey {
  if ("rank" in key) return key as FullKey;
  const kind = completeKind(key.kind);
  const matching =
    kind instanceof Field ? { rank: TAGGED, reason: `its ${kind.name} field` } : ofClass(key);
  return Object.assign(key, UNGUARDED, matching);
}
