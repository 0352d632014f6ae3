import { checkFunction, refuse } from "../arguments.js";
import { blueprintOf } from "../kernel/blueprint.js";
import type {
  AnyArguments,
  ByOptions,
  Computes,
  FirstArgument,
  Given,
  OnOptions,
} from "../types/create.js";
import type { Generic } from "../types/generic.js";
import type { By, On, Signature, WithValue } from "../types/signatures.js";
import { createGeneric } from "./create.js";

// Each position has an overload, because the compiler infers no type argument once the signature
// has been given as one.

/**
 * Makes a generic function that dispatches on a later argument.
 *
 * @example
 * const reduce = singledispatch<(state: State, action: Action) => State>({ on: 1 });
 */
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<1>>
): Generic<F & On<1>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<2>>
): Generic<F & On<2>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<3>>
): Generic<F & On<3>>;
/**
 * Makes a generic function that dispatches on what `by` returns.
 *
 * @example
 * const label = singledispatch((_file: File) => "other", { by: (file) => file.type });
 */
export function singledispatch<Args extends unknown[], const Computed>(
  options: ByOptions<(...args: Args) => Computed>,
): Generic<((...args: Args) => unknown) & By<Computed>>;
export function singledispatch<F extends Signature = AnyArguments, const Computed = unknown>(
  ...args: Given<F, ByOptions<Computes<WithValue<NoInfer<F>>, Computed>>>
): Generic<WithValue<F> & By<Computed>>;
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
  options?: FirstArgument,
): Generic<WithValue<F>>;
/** Makes a generic function that dispatches on argument 4 or later, whose type is not narrowed. */
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<4 | 5 | 6 | 7 | 8 | 9>>
): Generic<F & On<number>>;
/**
 * Makes a generic function with no fallback. A call that no handler applies to throws
 * `NoHandlerError`.
 *
 * @example
 * const area = singledispatch<(shape: Shape) => number>({ name: "area" });
 */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  ...options: [options?: FirstArgument] | [fallback: undefined, options?: FirstArgument]
): Generic<WithValue<F>>;
export function singledispatch(first?: unknown, second?: unknown): unknown {
  return createGeneric(
    blueprintOf(first, second, (where, { on, by }) =>
      on === undefined
        ? checkFunction(where, '"by" option', by)
        : refuse(where, 'give "on" or "by", but not both.'),
    ),
  );
}
