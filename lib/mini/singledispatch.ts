import { blueprintOf } from "../kernel/blueprint.js";
import type { AnyArguments, FirstArgument, Given, OnOptions } from "../types/create.js";
import type { MiniGeneric } from "../types/mini.js";
import type { On, Signature, WithValue } from "../types/signatures.js";
import { createMini, needsMain } from "./create.js";

/** Makes a generic function that dispatches on a later argument. */
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<1>>
): MiniGeneric<F & On<1>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<2>>
): MiniGeneric<F & On<2>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<3>>
): MiniGeneric<F & On<3>>;
/** Makes a generic function that picks a handler by its first argument, as the main entry's does. */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  fallback: F,
  options?: FirstArgument,
): MiniGeneric<WithValue<F>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<4 | 5 | 6 | 7 | 8 | 9>>
): MiniGeneric<F & On<number>>;
/** Makes a generic function with no fallback. */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  ...options: [options?: FirstArgument] | [fallback: undefined, options?: FirstArgument]
): MiniGeneric<WithValue<F>>;
export function singledispatch(first?: unknown, second?: unknown): unknown {
  return createMini(
    blueprintOf(first, second, (where) => needsMain(where, "by")),
    [],
  );
}
