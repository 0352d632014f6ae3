import { checkFunction, checkOptions } from "../arguments.js";
import type { Generic, GenericOptions, Signature, WithValue } from "../types/generic.js";
import { createGeneric } from "./create.js";

/**
 * Makes a generic function: one that picks a handler by its first argument, and runs the fallback
 * where none applies.
 *
 * @example
 * const show = singledispatch((value: unknown): string => String(value));
 * show.register(Date, (date) => date.toISOString());
 */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  fallback: F,
  options?: GenericOptions,
): Generic<WithValue<F>>;
/**
 * Makes a generic function with no fallback. A call that no handler applies to throws
 * `NoHandlerError`.
 *
 * @example
 * const area = singledispatch<(shape: Shape) => number>({ name: "area" });
 */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  ...options: [options?: GenericOptions] | [fallback: undefined, options?: GenericOptions]
): Generic<WithValue<F>>;
export function singledispatch(first?: unknown, second?: GenericOptions): unknown {
  const where = "singledispatch()";
  const optionsFirst = typeof first === "object" && second === undefined;
  const fallback =
    optionsFirst || first === undefined ? undefined : checkFunction(where, "fallback", first);
  const { name } = checkOptions(where, optionsFirst ? (first as GenericOptions) : second, {
    name: "string",
  });
  return createGeneric({
    name: name ?? fallback?.name ?? "",
    length: fallback?.length ?? 1,
    fallback,
    ancestors: [],
  });
}
