// The types of `registerCases`.
import type { Field } from "./keys.js";
import type { Objects, Or } from "./narrowing.js";
import type { Declared, HandlerFor, SubtypeHandler } from "./signatures.js";
import type { IsUnion, MatchTag, PathOf, TagAt, WithoutTags } from "./tags.js";

/** The fields that some member of a type has. Any field will do for `unknown` or `object`. */
type FieldsOf<T> = T extends unknown
  ? [keyof T] extends [never]
    ? string | symbol
    : Extract<keyof T, string | symbol>
  : never;

type CheckedStep<T, Step> = [Step] extends [FieldsOf<Objects<T>>] ? Step : FieldsOf<Objects<T>>;

type CheckedPath<T, Path> = Path extends readonly [infer Step, ...infer Rest]
  ? readonly [CheckedStep<T, Step>, ...CheckedPath<TagAt<T, [Step]>, Rest>]
  : Path;

/** The field itself if the type has it, and otherwise those that it has, for the error to name. */
export type CheckedField<T, F extends Field> = [F] extends [never]
  ? F
  : F extends readonly unknown[]
    ? CheckedPath<T, F>
    : CheckedStep<T, F>;

/** The name that a tag has in a table. */
type NameOf<Tag> = Tag extends symbol
  ? Tag
  : Tag extends string | number
    ? `${Tag}`
    : BooleanName<Tag>;

/** Not by a template, on which TypeScript 7.1 crashes. */
type BooleanName<Tag> = Tag extends true ? "true" : Tag extends false ? "false" : never;

/** A name, and the number or boolean that it is the text of. */
type Readings<Name> =
  | NameOf<Name>
  | (NameOf<Name> extends `${infer N extends number}` ? (number extends N ? never : N) : never)
  | (Name extends "true" ? true : Name extends "false" ? false : never);

/** The enum members and other tags that have one of these names, and those that a wide type allows. */
type TagsNamed<Name, Tag> = unknown extends Tag
  ? Readings<Name>
  : Tag extends PropertyKey | boolean
    ? NameOf<Tag> extends NameOf<Name>
      ? Tag
      : Extract<Readings<Name>, Tag>
    : never;

type ByName<T, Path> = { [Member in T as NameOf<TagAt<Member, Path>>]: Member };

/** Whether every member's tags are known by name. */
type IsClosed<T, Path> =
  unknown extends TagAt<T, Path>
    ? false
    : [keyof ByName<T, Path>] extends [Literals<keyof ByName<T, Path>>]
      ? true
      : false;

/** Not by `keyof`, which the compiler would work out anew for each case. */
type Entry<Table, Name> = Name extends PropertyKey
  ? Table extends Record<Name, infer Member>
    ? Name extends keyof object
      ? Name extends keyof Table
        ? Member
        : never
      : Member
    : never
  : never;

/**
 * The members that a name may concern. Looking them up spares each case a pass over them all.
 * For a type that the compiler could not find, `IsClosed` passes for both answers.
 */
type Concerned<T, Path, Name> = [false] extends [IsClosed<T, Path>]
  ? T
  : [Name] extends [Literals<Name>]
    ? Entry<ByName<T, Path>, NameOf<Name>>
    : T;

/** The tags that a table with these names handles. */
export type CaseTags<T, Path, Name> = Name extends unknown
  ? TagsNamed<Name, TagAt<Concerned<T, Path, Name>, Path>>
  : never;

/** The tags that share the longest start with a name, of which `Start` has been read. */
type SameStart<Tags, Start extends string, Rest> = Rest extends `${infer Next}${infer Others}`
  ? [Extract<Tags, `${Start}${Next}${string}`>] extends [never]
    ? Tags
    : SameStart<Extract<Tags, `${Start}${Next}${string}`>, `${Start}${Next}`, Others>
  : Tags;

/** What a misspelt name may have meant, since an error lists only the first few of many tags. */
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

/** The test spares each case of a large union the second look. */
type CaseHandler<F, T, Path, Tag, Value> =
  | HandlerFor<F, Value>
  | ([true] extends [IsUnion<Objects<T>>] ? never : SubtypeHandler<F, Path, Tag, Value>);

type Case<F, T, Path, Name> = [CaseTags<T, Path, Name>] extends [never]
  ? NotATag_ExpectedOneOf<Nearest<Name, TagAt<T, Path>>>
  : CaseHandler<
      F,
      T,
      Path,
      CaseTags<T, Path, Name>,
      MatchTag<Objects<Concerned<T, Path, Name>>, Path, CaseTags<T, Path, Name>>
    >;

declare const someCase: unique symbol;

/** No table has this type. */
interface TheTableNeedsACase {
  readonly [someCase]: never;
}

/** Nor this one. Beside a table's own type, it gives an editor the other tags to offer. */
type Offered<F, On, Taken = never> = TheTableNeedsACase & {
  [Name in Exclude<Literals<NameOf<TagAt<Declared<F>, PathOf<On>>>>, Taken>]?: Case<
    F,
    Declared<F>,
    PathOf<On>,
    Name
  >;
};

/** A handler with no parameter is checked before the names are known, and needs the type of its result. */
type Unnamed<F> = Record<PropertyKey, HandlerFor<F, never>>;

/** A table of handlers by tag. */
export type Cases<F, On, Names extends PropertyKey> = {
  [Name in Names]: Case<F, Declared<F>, PathOf<On>, Name>;
};

/** The names that a table of this shape may lack: optional ones, and those of an index signature. */
export type Unsure<Shape> = keyof {
  [Name in keyof Shape as {} extends Pick<Zeroed<Shape>, Name> ? Name : never]: 0;
};

type Zeroed<Shape> = { [Name in keyof Shape]: 0 };

/** A table that has such names. It keeps the shape that it was given in. */
type LooseCases<F, On, Shape> = [Unsure<Shape>] extends [never]
  ? never
  : { [Name in keyof Shape]: Case<F, Declared<F>, PathOf<On>, Name> };

/**
 * `never` where a factory was given. That leaves the factory as the parameter's only type, and only
 * then does the compiler report a mistake in its table at the very word.
 */
export type CasesIfAny<F, On, Names extends PropertyKey, MadeNames, Shape> = [Names] extends [never]
  ? [MadeNames] extends [never]
    ? (Offered<F, On> & Unnamed<F>) | Record<PropertyKey, never>
    : never
  : Cases<F, On, Names> | LooseCases<F, On, Shape> | Offered<F, On, Names>;

/** A function that makes a table of handlers. */
export interface CasesFactory<Context, F, On, Names extends PropertyKey, Shape> {
  (context: Context): Cases<F, On, Names> | LooseCases<F, On, Shape> | Offered<F, On>;
  // A case with one of these names would otherwise take its type from the function's own method.
  apply: object;
  bind: object;
  call: object;
  toString: object;
  valueOf: object;
}

/** A table whose names are not known, such as a `Record<string, …>`, is sure to handle no tag. */
export type Literals<Tag> = Tag extends PropertyKey
  ? {} extends Record<Tag, 0>
    ? never
    : Tag
  : never;

/** What is left of the type `Missing` once a table with these names has been registered. */
export type WithoutCases<F, Missing, On, Names> = WithoutTags<
  Missing,
  PathOf<On>,
  CaseTags<Declared<F>, PathOf<On>, Literals<Names>>
>;
