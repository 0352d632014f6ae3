// The compiler's own ways of narrowing a type, spelt out as types.

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;

/** The first type unless it is `never`: `Or<never, Date>` is `Date`. */
export type Or<First, Second> = [First] extends [never] ? Second : First;

/** `true` for `"a" | "b"`, and `false` for `"a"`. */
export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/**
 * Whether two types are one. `0` and an enum's member of that value fit both ways, and still
 * differ.
 */
export type IsIdentical<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

/**
 * As `T extends Union`, but `number` is not among an enum's members, though the compiler lets it
 * pass.
 */
type IsAmong<T, Union> = [T, Extract<0 | 0.5, T>] extends [Union, Union] ? true : false;

/** As `Exclude`, but `Except<number, Level.Low>` is still `number`. */
export type Except<T, Union> = T extends Union ? (IsAmong<T, Union> extends true ? never : T) : T;

/** `T` if just one value has that type: `Unit<"a">` is `"a"`, and `Unit<string>` is `never`. */
export type Unit<T> = true extends IsUnion<T> | (bigint extends T ? true : false)
  ? never
  : T extends PropertyKey
    ? {} extends Record<T, 0>
      ? never
      : T
    : Exclude<T, object>;

/**
 * `Objects<string | Date>` is `Date`. A primitive is an instance of no class, though it may have
 * the shape of one.
 */
export type Objects<Declared> = unknown extends Declared
  ? unknown
  : Declared extends Primitive
    ? never
    : Declared;

/**
 * Each member of `Declared` that is a `Wide`, and `T` for each member that is wider than `T`.
 * `Related<Animal | Date, Dog, Dog>` is `Dog`.
 */
export type Related<Declared, T, Wide> = Declared extends Wide
  ? Declared
  : T extends Declared
    ? T
    : never;

/**
 * Narrows to the related members or, if there are none, to an intersection: `Narrow<Named, Date>`
 * is `Named & Date`.
 */
export type Narrow<Declared, T, Wide = T> = unknown extends Declared
  ? T
  : Or<Related<Declared, T, Wide>, Declared & T>;

/**
 * The names of a type's members, without index signatures: `"a"` for `{ a: 1; [name: string]: 1 }`.
 */
export type Names<T> = keyof { [Name in keyof T as {} extends Record<Name, 0> ? never : Name]: 0 };

/** Stricter than `extends`: `Error` is no subtype of a type that adds an optional `code`. */
type IsSubtype<A, B> = [A] extends [B]
  ? [A] extends [Primitive]
    ? IsAmong<A, B>
    : [Names<B>] extends [keyof A | keyof object]
      ? true
      : false
  : false;

type Subtypes<Declared, T> = T extends unknown
  ? Declared extends unknown
    ? IsSubtype<Declared, T> extends true
      ? Declared
      : T extends Declared
        ? T
        : never
    : never
  : never;

/** What `if (isT(value))` narrows a `Declared` to: `WhenTrue<string | Date, Date>` is `Date`. */
export type WhenTrue<Declared, T> = unknown extends Declared
  ? T
  : Or<Subtypes<Declared, T>, [Declared] extends [T] ? Declared : Declared & T>;

/**
 * Has `true` among its members if `Member` is one of the union's, as `Date` is of `Date | string`.
 */
type Includes<Union, Member> = Union extends unknown
  ? IsSubtype<Member, Union> & IsSubtype<Union, Member>
  : never;

/**
 * Whether the `else` of that `if` loses this member of `Declared`. After `isDog` it loses a `Dog`,
 * and keeps an `Animal`.
 */
export type IsRuledOut<Member, Declared, T> =
  true extends Includes<WhenTrue<Declared, T>, Member> ? true : false;
