import { OBJECT } from "./intrinsics.js";
import { wrappedType } from "./links.js";
import { builtInName, identityOf } from "./realms.js";
import { chainFrom, instancePrototype, isObject, ownValue } from "./reflect.js";

const ANONYMOUS = "(anonymous)";

/** The result of `describe`, or `otherwise` if it throws: a message must always get built. */
export function safely<T>(describe: () => T, otherwise: T): T {
  try {
    return describe();
  } catch {
    return otherwise;
  }
}

export function functionName(target: object): string {
  const name = ownValue(target, "name");
  return (typeof name === "string" && name) || ANONYMOUS;
}

/** The name of the class that has this prototype. For messages only, never for dispatch. */
export function className(prototype: object | null): string {
  if (!prototype || prototype === OBJECT) return "Object";
  const owner = ownValue(prototype, "constructor");
  const isNamed = instancePrototype(owner) === prototype;
  return builtInName(prototype) ?? (isNamed ? functionName(owner as object) : ANONYMOUS);
}

/** A value's type in a word or two, and nothing of its contents. */
export function typeName(value: unknown): string {
  if (!isObject(value)) return value === null ? "null" : typeof value;
  return safely(() => {
    if (instancePrototype(value)) return `class ${functionName(value)}`;
    const prototype = Object.getPrototypeOf(value);
    return prototype ? className(prototype) : "null-prototype object";
  }, "object");
}

/** `typeName`, but so that a box does not read as its primitive does. */
export function typeInWords(value: unknown): string {
  const isBox =
    isObject(value) && safely(() => wrappedType(identityOf(Object.getPrototypeOf(value))), "");
  return (isBox ? "a boxed " : "") + typeName(value);
}

/** A short primitive as source code would write it; anything else by its type alone. */
export function show(value: unknown): string {
  if (isObject(value)) return `<${typeName(value)}>`;
  if (Object.is(value, -0)) return "-0";
  const text = typeof value === "string" ? JSON.stringify(value) : String(value);
  if (text.length > 42) return `<${typeof value}>`;
  return typeof value === "bigint" ? `${text}n` : text;
}

/**
 * A sentence for a value that is, or is an instance of, a class which is not among the registered
 * ones but has the name of one. Otherwise nothing.
 */
export function twoCopies(
  value: unknown,
  registered: Pick<WeakSet<object>, "has">,
  names: ReadonlySet<string>,
): string {
  return safely(() => {
    const name = chainFrom(instancePrototype(value) ?? Object.getPrototypeOf(value))
      .filter((prototype) => !registered.has(identityOf(prototype)))
      .map(className)
      // A minifier gives the same short names to many classes.
      .find((one) => one !== ANONYMOUS && one.length > 2 && names.has(one));
    return name
      ? `Another class named ${name} is registered: two copies of a module may be loaded. `
      : "";
  }, "");
}
