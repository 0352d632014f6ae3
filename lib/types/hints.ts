// What an editor offers as a tag or a field is typed. These types add choices, and refuse nothing.
import type { Context, Field } from "./keys.js";
import type { Objects, Primitive } from "./narrowing.js";
import type { PathOf, TagAt } from "./tags.js";

/**
 * Always `unknown`. As part of a function's result, it lets the compiler infer `Declared` from the
 * place where that key is used.
 */
export type Inferring<Declared> = [Declared, 0] extends [never, 1] ? Context<Declared> : unknown;

type Fields<T> = T extends Primitive ? never : Extract<keyof T, string>;

/** The fields at each step of a path that is being typed. */
type Steps<T, Path> = Path extends readonly [infer Step, ...infer Rest]
  ? readonly [Fields<T>, ...Steps<TagAt<T, [Step]>, Rest>]
  : readonly [];

export type FieldHints<Declared, F extends Field> = NoInfer<
  F extends readonly unknown[] ? Steps<Declared, F> : Fields<Declared>
>;

export type ValueHints<Declared> = readonly NoInfer<Extract<Declared, Primitive>>[];

export type TagHints<Declared, F> = ValueHints<TagAt<Objects<Declared>, PathOf<F>>>;
