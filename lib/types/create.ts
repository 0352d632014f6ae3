// The type of `singledispatch`, and the options that choose a generic's subject.
import type { EntryPoint, Generic, GenericOptions, In, MiniGeneric } from "./generic.js";
import type { By, On, Signature, WithValue } from "./signatures.js";

type GenericOf<E extends EntryPoint, F extends Signature> = In<E, Generic<F>, MiniGeneric<F>>;

export interface OnOptions<Position> extends GenericOptions {
  /** The position of the argument to dispatch on. */
  on: Position;
  by?: undefined;
}

export interface ByOptions<Compute, E extends EntryPoint = "main"> extends GenericOptions {
  /** Computes what to dispatch on. It is called once a call, with `this` and every argument. */
  by: In<E, Compute, never>;
  on?: undefined;
}

/** A function from the arguments of `F` to a subject. */
export type Computes<F, Subject> = F extends (this: infer This, ...args: infer Args) => unknown
  ? (this: This, ...args: Args) => Subject
  : never;

/** With or without a fallback. */
export type Given<F, Options> = [options: Options] | [fallback: F | undefined, options: Options];

export type FirstArgument = GenericOptions & { on?: 0 | undefined };
export type AnyArguments = (...args: unknown[]) => unknown;

/**
 * Each position has an overload, because the compiler infers no type argument once the signature has
 * been given as one.
 */
export interface SingleDispatch<E extends EntryPoint> {
  /**
   * Makes a generic function that dispatches on a later argument.
   *
   * @example
   * const reduce = singledispatch<(state: State, action: Action) => State>({ on: 1 });
   */
  <F extends Signature = AnyArguments>(...args: Given<F, OnOptions<1>>): GenericOf<E, F & On<1>>;
  <F extends Signature = AnyArguments>(...args: Given<F, OnOptions<2>>): GenericOf<E, F & On<2>>;
  <F extends Signature = AnyArguments>(...args: Given<F, OnOptions<3>>): GenericOf<E, F & On<3>>;
  /**
   * Makes a generic function that dispatches on what `by` returns.
   *
   * @example
   * const label = singledispatch((_file: File) => "other", { by: (file) => file.type });
   */
  <Args extends unknown[], const Computed>(
    options: ByOptions<(...args: Args) => Computed, E>,
  ): GenericOf<E, ((...args: Args) => unknown) & By<Computed>>;
  <F extends Signature = AnyArguments, const Computed = unknown>(
    ...args: Given<F, ByOptions<Computes<WithValue<NoInfer<F>>, Computed>, E>>
  ): GenericOf<E, WithValue<F> & By<Computed>>;
  /**
   * Makes a generic function: one that picks a handler by its first argument, and runs the fallback
   * where none applies.
   *
   * @example
   * const show = singledispatch((value: unknown): string => String(value));
   * show.register(Date, (date) => date.toISOString());
   */
  <F extends Signature = (value: unknown) => unknown>(
    fallback: F,
    options?: FirstArgument,
  ): GenericOf<E, WithValue<F>>;
  /** Makes a generic function that dispatches on argument 4 or later, whose type is not narrowed. */
  <F extends Signature = AnyArguments>(
    ...args: Given<F, OnOptions<4 | 5 | 6 | 7 | 8 | 9>>
  ): GenericOf<E, F & On<number>>;
  /**
   * Makes a generic function with no fallback. A call that no handler applies to throws
   * `NoHandlerError`.
   *
   * @example
   * const area = singledispatch<(shape: Shape) => number>({ name: "area" });
   */
  <F extends Signature = (value: unknown) => unknown>(
    ...options: [options?: FirstArgument] | [fallback: undefined, options?: FirstArgument]
  ): GenericOf<E, WithValue<F>>;
}
