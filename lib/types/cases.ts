// The types of `registerCases`.
import type { FieldsFor } from "./hints.js";
import type { Tagged } from "./keys.js";
import type { Or } from "./narrowing.js";
import type { Declared, Handler, HandlerFor } from "./signatures.js";
import type { Probe, Stage } from "./stage.js";
import type { AnyOf, AreLiterals, Named, NamesIn, PathOf, Readings, TagAt } from "./tags.js";

/**
 * The field itself if the type has it. Otherwise it is those that the type has, such as `"kind"`
 * for `"knid"`, so that the error names them.
 */
export type CheckedField<T, On> = [On] extends [never]
  ? On
  : {
      known: On extends keyof T ? On : On extends FieldsFor<T, On> ? On : FieldsFor<T, On>;
      generic: On & (keyof T | readonly unknown[]);
    }[Stage<Probe<T> | Probe<On>>];

/**
 * The tags that share the longest start with a name, such as `"text"` for `"texts"`. `Start` has
 * been read, and `Rest` has not.
 */
type SameStart<Tags, Start extends string, Rest> = Rest extends `${infer Next}${infer Others}`
  ? [Extract<Tags, `${Start}${Next}${string}`>] extends [never]
    ? Tags
    : SameStart<Extract<Tags, `${Start}${Next}${string}`>, `${Start}${Next}`, Others>
  : Tags;

/**
 * What a misspelt name may have meant, such as `"deleted"` for `"delted"`. An error lists only the
 * first few of many tags.
 */
type Nearest<Name, Tags> = Name extends `${infer A}${infer B}${infer C}${infer Rest}`
  ? Or<
      SameStart<Extract<Tags, `${A}${B}${C}${string}`>, `${A}${B}${C}`, Rest>,
      Rest extends `${infer _D}${infer _E}${infer _F}${string}`
        ? Or<Extract<Tags, `${string}${Rest}`>, Tags>
        : Tags
    >
  : Tags;

/** The compile error for a misspelt tag names this type, and so the valid tags. */
interface NotATag_ExpectedOneOf<Tags> {
  readonly "a tag among": Tags;
}

/** Any such type, whatever its tags. */
export type NotATag = NotATag_ExpectedOneOf<unknown>;

/**
 * The tags that have this name, and those that a wide type allows: `TagsNamed<"1", number>` is `1`.
 */
type TagsNamed<Name, Tag> = Tag extends Readings<Name> ? Tag : Extract<Readings<Name>, Tag>;

type AnyCase<F, On, Name, Tags> = [TagsNamed<Name, Tags>] extends [never]
  ? NotATag_ExpectedOneOf<Nearest<Name, Tags>>
  : Handler<F, Tagged<On, [TagsNamed<Name, Tags>]>>;

/**
 * The handler for a case. Most are for a member such as `Circle`, whose field holds just this tag,
 * and so need no narrowing.
 */
type KnownCase<F, On, Name, T, Own = T[On & keyof T]> = [Own, Name] extends [Name, Own]
  ? HandlerFor<F, T>
  : AnyCase<F, On, Name, TagAt<[NamesIn<T, On>] extends [never] ? Declared<F> : T, PathOf<On>>>;

/**
 * The handler for one name in a table: `Case<Area, "kind", "circle">` is
 * `(value: Circle) => number`. The compiler also looks at each case before it has inferred `On`,
 * and that must cost nothing.
 */
export type Case<F, On, Name extends PropertyKey, Inferred = Probe<On>> = Inferred extends unknown
  ? unknown extends Inferred
    ? unknown
    : {
        known: KnownCase<F, On, Name, Named<Declared<F>, On, Name>>;
        generic: Handler<F, Tagged<On, [Readings<Name>]>>;
      }[Stage<Declared<F>>]
  : never;

/**
 * A table of handlers with the names that `Shape` has, optional or not, such as
 * `{ circle: (value: Circle) => number }`.
 */
export type CaseTable<F, On, Shape> = { [Name in keyof Shape]: Case<F, On, Name> };

/** A type argument may give a table's names in place of its shape: `registerCases<"kind", "circle">`. */
type NamedCases<F, On, Names> = [Names] extends [PropertyKey]
  ? Record<Names, 0> extends infer Shape
    ? CaseTable<F, On, Shape>
    : never
  : never;

/**
 * The names that a table is sure to have: `"a"` for `{ a: A; b?: B }`, and none beside an index
 * signature.
 */
export type Sure<Shape, Names = { [Name in keyof Shape]: 0 }> = [Shape] extends [PropertyKey]
  ? AreLiterals<Shape> extends true
    ? Shape
    : never
  : AreLiterals<keyof Shape> extends false
    ? never
    : Names extends Record<keyof Names, 0>
      ? keyof Shape
      : keyof { [Name in keyof Names as {} extends Pick<Names, Name> ? never : Name]: 0 };

declare const none: unique symbol;

/** No table has this type. Until one is given, it has the tags for an editor to offer. */
export type Offered<F, On, Given, Entry = unknown> = [Given] extends [never]
  ? { known: AnyOf<NamesIn<Declared<F>, On>, Entry> & { [none]: never }; generic: never }[Stage<
      Probe<Declared<F>> | Probe<On>
    >]
  : never;

/** What tells a factory from a table. `IfFunction` is inferred from a member that every function has. */
export interface FunctionOnly<IfFunction> {
  [Symbol.hasInstance]: IfFunction;
  // A case with one of these names would otherwise take its type from the function's own method.
  apply: object;
  bind: object;
  call: object;
  toString: object;
  valueOf: object;
}

/** A function that makes a table, such as `({ self }) => ({ circle: … })`. */
export interface TableFactory<Context, F, On, Shape, IfFunction> extends FunctionOnly<IfFunction> {
  (
    context: Context,
  ): CaseTable<F, On, Shape> | NamedCases<F, On, Shape> | Offered<F, On, keyof Shape>;
}

/**
 * What `registerCases` takes: a table such as `{ circle: … }`, or a factory of one. A function
 * leaves the factory as the only choice, so that a mistake in its table is reported at the very
 * word.
 */
export type CasesArgument<Context, F, On, Given, Made, IfFunction> =
  | (CaseTable<F, On, Given> & ([IfFunction] extends [never] ? unknown : never))
  | NamedCases<F, On, Given>
  | Offered<F, On, keyof Given | IfFunction>
  | TableFactory<Context, F, On, Made, IfFunction>;
