import { OBJECT } from "./intrinsics.js";
import { builtInName } from "./realms.js";
import { instancePrototype, isObject, ownValue, typeOf } from "./reflect.js";

export const ANONYMOUS = "(anonymous)";

export function functionName(target: object): string {
  const name = ownValue(target, "name");
  return (typeof name === "string" && name) || ANONYMOUS;
}

/** The name of the class that has this prototype. For messages only, never for dispatch. */
export function className(prototype: object): string {
  if (prototype === OBJECT) return "Object";
  const owner = ownValue(prototype, "constructor");
  const isNamed = instancePrototype(owner) === prototype;
  return builtInName(prototype) ?? (isNamed ? functionName(owner as object) : ANONYMOUS);
}

/** A value's type in a word or two, and nothing of its contents. */
export function typeName(value: unknown): string {
  if (!isObject(value)) return typeOf(value);
  try {
    if (instancePrototype(value)) return `class ${functionName(value)}`;
    const prototype = Object.getPrototypeOf(value);
    return prototype ? className(prototype) : "null-prototype object";
  } catch {
    // A message must always get built.
    return "object";
  }
}
