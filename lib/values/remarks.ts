// What messages add to the name of a value's type.
import { ANONYMOUS, className, typeName } from "./describe.js";
import { wrappedType } from "./links.js";
import { identityOf } from "./realms.js";
import { chainFrom, instancePrototype, isObject } from "./reflect.js";

/** The result of `describe`, or `otherwise` if it throws: a message must always get built. */
export function safely<T>(describe: () => T, otherwise: T): T {
  try {
    return describe();
  } catch {
    return otherwise;
  }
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

/** The same, where the registered classes are given by their prototypes. */
export function twoCopiesAmong(value: unknown, prototypes: readonly object[]): string {
  const names = safely(() => prototypes.map(className), []);
  return twoCopies(value, new Set(prototypes.map(identityOf)), new Set(names));
}
