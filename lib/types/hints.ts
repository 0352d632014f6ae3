// What an editor offers as a tag or a field is typed.
import type { Context } from "./keys.js";
import type { Objects, Or, Primitive } from "./narrowing.js";
import type { PathOf, TagAt } from "./tags.js";

/**
 * Always `unknown`. As part of a function's result, it lets the compiler infer `Declared` from the
 * place where that key is used.
 */
export type Inferring<Declared> = [Declared, 0] extends [never, 1] ? Context<Declared> : unknown;

/**
 * The fields that some member of a type has: `"a" | "b"` for `{ a: 1 } | { b: 1 }`. Any field will
 * do for `unknown` or `object`.
 */
type Fields<T> = T extends Primitive ? never : Or<keyof T, PropertyKey>;

/**
 * The fields that could stand in the place of `On`. For a path they are by step, as in
 * `["meta", "kind" | "id"]`.
 */
export type FieldsFor<T, On> = On extends readonly [infer Step, ...infer Rest]
  ? readonly [Fields<T>, ...Extract<FieldsFor<TagAt<T, [Step]>, Rest>, readonly unknown[]>]
  : On extends readonly unknown[]
    ? On
    : Fields<T>;

export type ValueHints<Declared> = readonly NoInfer<Extract<Declared, Primitive>>[];

export type TagHints<Declared, F> = ValueHints<TagAt<Objects<Declared>, PathOf<F>>>;
