import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { safely, show, typeName } from "../values/describe.js";
import { prototypeAsKey } from "../values/realms.js";
import { isObject, MAX_DEPTH } from "../values/reflect.js";
import { defineClass } from "./class.js";
import { type Definition, KEY_MARK, madeKeys } from "./definition.js";
import { NULL } from "./null.js";

const TYPE_NAMES = ["String", "Number", "Boolean", "BigInt", "Symbol", "Object", "Function"];

/** Why this is no key, and what was probably meant. */
function diagnose(key: unknown): string {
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
  return safely(() => KEY_MARK in key, false)
    ? "the key was made by another copy of singledispatch. If it was loaded again, as by jest.resetModules(), make the key again too. If two are installed, keep one (try npm dedupe)."
    : `the key is an instance of ${typeName(key)}. Use its class, or literal(value) for that very object.`;
}

function define(where: string, key: unknown): readonly Definition[] {
  if (key === null) return [NULL];
  const prototype = prototypeAsKey(key);
  if (prototype) return [defineClass(key as Function, prototype)];
  return madeKeys.get(key as object) ?? refuse(where, diagnose(key));
}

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

/** The distinct single keys in a key or a nested union. Throws if any of them is no key. */
export function membersOf(where: string, key: unknown): readonly Definition[] {
  if (!Array.isArray(key)) return define(where, key);
  const members = flatten(where, key).flatMap((item) => define(where, item));
  return Array.from(new Map(members.map((member) => [member.identity, member])).values());
}

export function labelOf(members: readonly Definition[]): string {
  const labels = members.map(({ label }) => label).join(", ");
  return members.length > 1 ? `[${labels}]` : labels;
}
