import { typeName } from "./values/describe.js";
import { type Callable, isClass } from "./values/reflect.js";

/** Refuses a bad argument. `where` names the function that was given it. */
export function refuse(where: string, problem: string): never {
  throw new TypeError(`${where}: ${problem}`);
}

export function expected(where: string, what: string, value: unknown): never {
  refuse(where, `expected ${what}, but got ${typeName(value)}.`);
}

export function checkFunction(where: string, role: string, value: unknown): Callable {
  // A class is a function too, but one that throws when it is called. This makes that show early.
  const callable = typeof value === "function" && !isClass(value);
  return callable ? (value as Callable) : expected(where, `a function as the ${role}`, value);
}

/** Checks options against their types. A misspelt option is refused, never ignored. "any" leaves
 * the check to the caller. */
export function checkOptions<Options extends object>(
  where: string,
  options: Options | undefined,
  types: Record<keyof Options, "string" | "number" | "boolean" | "function" | "array" | "any">,
): Partial<Options> {
  if (options === undefined) return {};
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    expected(where, "an options object", options);
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(types, name)) {
      refuse(where, `unknown option "${name}". It takes: ${Object.keys(types).join(", ")}.`);
    }
    const type = types[name as keyof Options];
    if (
      value !== undefined &&
      type !== "any" &&
      (Array.isArray(value) ? "array" : typeof value) !== type
    ) {
      expected(where, `option "${name}" to be of type ${type}`, value);
    }
  }
  return options;
}

/** The option `on`, or its default. */
export function checkPosition(where: string, on = 0): number {
  // A spy in the place of `Number` has no `isSafeInteger`.
  if (on >= 0 && on < 2 ** 53 && on % 1 === 0) return on || 0;
  refuse(where, `option "on" is the position of an argument, counted from 0, but got ${on}.`);
}
