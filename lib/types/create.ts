// The options that choose a generic's subject.
import type { GenericOptions } from "./generic.js";

export interface OnOptions<Position> extends GenericOptions {
  /** The position of the argument to dispatch on. */
  on: Position;
  by?: undefined;
}

export interface ByOptions<Compute> extends GenericOptions {
  /** Computes what to dispatch on. It is called once a call, with `this` and every argument. */
  by: Compute;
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
