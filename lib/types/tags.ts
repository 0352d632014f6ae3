// The types of `tagged` keys. Here a field is always a path: a plain one has one step.
import type { Except, Objects, Or, Primitive } from "./narrowing.js";

export type PathOf<Field> = Field extends readonly unknown[] ? Field : readonly [Field];

/** An object that has `Tag` at the end of the path. */
type Nested<Path, Tag> = Path extends readonly [infer Step extends PropertyKey, ...infer Rest]
  ? Record<Step, Nested<Rest, Tag>>
  : Tag;

/** What the members of `Declared` have at the end of the path. */
export type TagAt<Declared, Path> = Path extends readonly [infer Step, ...infer Rest]
  ? unknown extends Declared
    ? unknown
    : Declared extends Primitive
      ? never
      : Step extends keyof Declared
        ? TagAt<Declared[Step], Rest>
        : [keyof Declared] extends [never]
          ? unknown
          : never
  : Declared;

/** `Declared` if its field can only be a `Part`, and otherwise `Declared` with that field. */
type WithField<Declared, Step extends keyof Declared, Part> = [Part] extends [never]
  ? never
  : [Declared[Step]] extends [Part]
    ? Declared
    : Declared & Record<Step, Part>;

type WithTag<Declared, Step extends PropertyKey, Rest, Tag> = Declared extends unknown
  ? Step extends keyof Declared
    ? WithField<
        Declared,
        Step,
        Rest extends readonly [infer Next extends PropertyKey, ...infer Others]
          ? WithTag<Objects<Declared[Step]>, Next, Others, Tag>
          : [Declared[Step]] extends [Tag]
            ? Declared[Step]
            : Tag & Declared[Step]
      >
    : Record<Step, Nested<Rest, Tag>> extends Declared
      ? Record<Step, Nested<Rest, Tag>>
      : never
  : never;

type Untagged<Declared, Path> = Declared extends unknown
  ? [TagAt<Declared, Path>] extends [never]
    ? Declared
    : never
  : never;

export type MatchTag<Declared, Path, Tag> = Path extends readonly [
  infer Step extends PropertyKey,
  ...infer Rest,
]
  ? Or<WithTag<Declared, Step, Rest, Tag>, Untagged<Declared, Path> & Nested<Path, Tag>>
  : Declared;

type WithoutTagsAt<Missing, Step extends PropertyKey, Rest, Tag> = Missing extends Primitive
  ? Missing
  : Missing extends Record<Step, infer Own>
    ? WithField<
        Missing,
        Step,
        Rest extends readonly [unknown, ...unknown[]]
          ? WithoutTags<Own, Rest, Tag>
          : Except<Own, Tag>
      >
    : Missing;

/** A member with several tags keeps the ones that are not among `Tag`. */
export type WithoutTags<Missing, Path, Tag> = Path extends readonly [
  infer Step extends PropertyKey,
  ...infer Rest,
]
  ? WithoutTagsAt<Missing, Step, Rest, Tag>
  : Missing;

export type IsUnion<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? false
    : true
  : never;

/** Whether `Declared` is one type with many tags, as a base interface is, and `Tag` just one of them. */
export type HasSubtypes<Declared, Path, Tag> = true extends IsUnion<Declared> | IsUnion<Tag>
  ? false
  : unknown extends TagAt<Declared, Path>
    ? false
    : [Except<TagAt<Declared, Path>, Tag>] extends [never]
      ? false
      : true;
