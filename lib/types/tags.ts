// The types of `tagged` keys. `On` is a field or a path, and `Path` is always a path.
import type { Except, IsUnion, Objects, Or, Primitive, Unit } from "./narrowing.js";

/** `["kind"]` for `"kind"`. A path stays as it is. */
export type PathOf<On> = On extends readonly unknown[] ? On : readonly [On];

/**
 * An object that has `Tag` at the end of the path: `Nested<["a", "b"], 1>` is `{ a: { b: 1 } }`.
 */
type Nested<Path, Tag> = Path extends readonly [infer Step extends PropertyKey, ...infer Rest]
  ? Record<Step, Nested<Rest, Tag>>
  : Tag;

/**
 * What the members of `T` have at the end of the path: `TagAt<Shape, ["kind"]>` is
 * `"circle" | "square"`.
 */
export type TagAt<T, Path> = Path extends readonly [infer Step, ...infer Rest]
  ? unknown extends T
    ? unknown
    : T extends Primitive
      ? never
      : Step extends keyof T
        ? TagAt<T[Step], Rest>
        : [keyof T] extends [never]
          ? unknown
          : never
  : T;

/**
 * The name that a tag has in a table: `"1"` for `1`. TypeScript 7.1 crashes on a boolean in a
 * template.
 */
export type NameOf<Tag> = Tag extends string | number
  ? `${Tag}`
  : Tag extends boolean
    ? Tag extends true
      ? "true"
      : "false"
    : unknown extends Tag
      ? string
      : Tag & symbol;

/** A name, and the number or boolean that it is the text of: `Readings<"1">` is `"1" | 1`. */
export type Readings<Name, Text = NameOf<Name>> =
  | Text
  | (Text extends `${infer N extends number}` ? (number extends N ? never : N) : never)
  | (Text extends "true" ? true : Text extends "false" ? false : never);

/**
 * The names of the tags in `T`, such as `"circle" | "square"`. The compiler is much faster without
 * a path.
 */
export type NamesIn<T, On> = T extends object
  ? NameOf<On extends keyof T ? T[On] : TagAt<T, PathOf<On>>>
  : never;

/** An object that may have these names: `{ a?: unknown }` for `"a"`. */
export type AnyOf<Names extends PropertyKey, Value = unknown> = { [Name in Names]?: Value };

/**
 * `true` for `"a" | "b"`, and `false` for `string`. That would make an index signature, which an
 * interface such as `Error` does not fit.
 */
export type AreLiterals<Names extends PropertyKey> =
  Error extends AnyOf<Names | "name"> ? true : false;

/** The members of a union by the names of their tags: `{ circle: Circle; square: Square }`. */
type Index<T, On> =
  AreLiterals<NamesIn<T, On>> extends true ? { [Member in T as NamesIn<Member, On>]: Member } : {};

/**
 * The members of `T` whose tag has this name, or `unknown` if that cannot be looked up.
 * `Named<Shape, "kind", "circle">` is `Circle`. The index is made once, which spares each case a
 * pass over the whole union.
 */
export type Named<
  T,
  On,
  Name extends PropertyKey,
  Members extends Record<PropertyKey, unknown> = Index<T, On>,
> = Members[Name];

/**
 * `T` if its field can only be a `Part`, and otherwise `T` with that field, as in
 * `Event & { type: "a" }`.
 */
type WithField<T, Step extends keyof T, Part> = [Part] extends [never]
  ? never
  : [T[Step]] extends [Part]
    ? T
    : T & Record<Step, Part>;

type WithTag<T, Path, Tag> = Path extends readonly [infer Step extends PropertyKey, ...infer Rest]
  ? T extends Primitive
    ? never
    : Step extends keyof T
      ? WithField<T, Step, WithTag<T[Step], Rest, Tag>>
      : Nested<Path, Tag> extends T
        ? Nested<Path, Tag>
        : never
  : [T] extends [Tag]
    ? T
    : Tag & T;

/** The members of `T` that say nothing of this path, as `Error` says nothing of `code`. */
type Untagged<T, Path> = T extends unknown ? ([TagAt<T, Path>] extends [never] ? T : never) : never;

/** The members of `T` that may have this tag, by the index if it can tell. */
type Concerned<T, On, Tag> = [Tag] extends [string | number]
  ? unknown extends Named<T, On, NameOf<Tag>>
    ? T
    : Named<T, On, NameOf<Tag>>
  : T;

/** The part of `T` that has one of these tags: `MatchTag<Shape, "kind", "circle">` is `Circle`. */
export type MatchTag<T, On, Tag, Path = PathOf<On>> = Path extends readonly [unknown, ...unknown[]]
  ? Or<WithTag<Concerned<T, On, Tag>, Path, Tag>, Untagged<T, Path> & Nested<Path, Tag>>
  : T;

/**
 * What generic code calls that part: `Extract<Shape, { kind: Tag }>`. That would miss a member with
 * several tags, which therefore stays whole.
 */
export type Extracted<T, Path, Tag> = T extends unknown
  ? [TagAt<T, Path>] extends [Unit<TagAt<T, Path>>]
    ? Extract<T, Nested<Path, Tag>>
    : T
  : never;

/**
 * What these tags leave of `T`. A member with several keeps the others: `{ kind: "a" | "b" }`
 * without `"a"` has only `"b"`.
 */
export type WithoutTags<T, Path, Tag> = Path extends readonly [
  infer Step extends PropertyKey,
  ...infer Rest,
]
  ? T extends Primitive
    ? T
    : number extends Step
      ? T
      : T extends Record<Step, infer Own>
        ? WithField<T, Step, Rest extends [] ? Except<Own, Tag> : WithoutTags<Own, Rest, Tag>>
        : T
  : T;

/**
 * Whether `T` is one type with many tags, as TypeScript's own `Node` is, and `Tag` just one of
 * them.
 */
export type HasSubtypes<T, Path, Tag> = true extends IsUnion<Objects<T>> | IsUnion<Tag>
  ? false
  : unknown extends TagAt<T, Path>
    ? false
    : [Except<TagAt<T, Path>, Tag>] extends [never]
      ? false
      : true;
