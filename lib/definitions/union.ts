import { refuse } from "../arguments.js";
import { flatten, KEY_MARK } from "../kernel/keys.js";
import { typeName } from "../values/describe.js";
import { prototypeAsKey } from "../values/realms.js";
import { isObject } from "../values/reflect.js";
import { safely, show } from "../values/remarks.js";
import { defineClass } from "./class.js";
import { type Definition, madeKeys } from "./definition.js";
import { kernelKey } from "./kernel-keys.js";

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
  const prototype = prototypeAsKey(key);
  if (prototype) return [defineClass(key as Function, prototype)];
  return madeKeys.get(key as object) ?? kernelKey(key) ?? refuse(where, diagnose(key));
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
