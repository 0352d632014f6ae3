import { typeName } from "./values/describe.js";
import { type Callable, isClass } from "./values/reflect.js";

/** Refuses a bad argument. `where` names the function that was given it. */
export function refuse(where: string, problem: string): never {
  throw new TypeError(`${where}: ${problem}`);
}

export function expected(where: string, what: string, value: unknown): never {
  refuse(where, `expected ${what}, but got ${typeName(value)}.`);
}

/** A class is a function too, but one that throws when it is called. */
export function isCallable(value: unknown): value is Callable {
  return typeof value === "function" && !isClass(value);
}

export function checkFunction(where: string, role: string, value: unknown): Callable {
  return isCallable(value) ? value : expected(where, `a function as the ${role}`, value);
}

/** Checks options against their types. A misspelt option is refused, never ignored. */
export function checkOptions<Options extends object>(
  where: string,
  options: Options | undefined,
  types: Record<keyof Options, "string" | "number" | "boolean" | "function" | "array" | "object">,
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
    if (value !== undefined && (Array.isArray(value) ? "array" : typeof value) !== type) {
      expected(where, `option "${name}" to be of type ${type}`, value);
    }
  }
  return options;
}
