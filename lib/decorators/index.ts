import { expected, refuse } from "../arguments.js";
import { keysOf } from "../keys/arguments.js";
import { UNDEFINED_KEY } from "../keys/union.js";
import { readDecoration } from "./decoration.js";
import { createDispatcher } from "./dispatcher.js";
import type { OverloadDecorator } from "../types/decorators.js";
import type { Signature } from "../types/signatures.js";
import type { Key } from "../types/keys.js";

export type { OverloadDecorator };

/**
 * Makes a method dispatch on its first argument, among the overloads of its class and of that
 * class's ancestors. Its own body is the fallback.
 *
 * @example
 * class Printer {
 *   \@singledispatchmethod print(value: unknown): string { return "?"; }
 *   \@overload("print", Date) printDate(date: Date): string { return date.toISOString(); }
 * }
 */
export function singledispatchmethod<Method extends Signature>(
  method: Method,
  context: { readonly kind: "method" },
): Method;
/** The same, under `experimentalDecorators`. */
export function singledispatchmethod<Method extends Signature>(
  home: object,
  name: string | symbol,
  descriptor: TypedPropertyDescriptor<Method>,
): TypedPropertyDescriptor<Method>;
export function singledispatchmethod(...args: unknown[]): unknown {
  const { name, method, isStatic, finish } = readDecoration("@singledispatchmethod", args);
  const declaration = { method: name, isStatic };
  return finish(declaration, createDispatcher(declaration, method));
}

/**
 * Makes a method the handler for a key in the dispatching method of that name. Subclasses inherit
 * the overload and may override the method. Base classes never see it.
 *
 * @example
 * class ShortPrinter extends Printer {
 *   \@overload("print", Number) printNumber(n: number): string { return `${n}`; }
 * }
 */
export function overload<const Name extends string | symbol, const K extends Key<never>>(
  name: Name,
  key: K,
): OverloadDecorator<Name, K>;
export function overload(of: string | symbol, key: Key<never>): unknown {
  const where = "@overload";
  if (typeof of !== "string" && typeof of !== "symbol") {
    expected(where, 'the name of a dispatching method, as in @overload("print", Date)', of);
  }
  if (key === undefined) {
    refuse(
      where,
      `${UNDEFINED_KEY}, or is it the class that is being defined? ` +
        "For a class that is not there yet, use when((value) => value instanceof Class). To match undefined, use Nullish.",
    );
  }
  // A copy, so that a union edited later does not count.
  const keys = keysOf(where, key);
  return (...args: unknown[]): unknown => {
    const { name, method, isStatic, finish } = readDecoration(where, args);
    if (name === of) refuse(where, `${String(of)} cannot be an overload of itself.`);
    return finish({ method: name, isStatic, overload: { of, keys } }, method);
  };
}
