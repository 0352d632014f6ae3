// The compiler's own ways of narrowing a type, spelt out as types.

export type Primitive = string | number | boolean | bigint | symbol | null | undefined;

export type Or<First, Second> = [First] extends [never] ? Second : First;

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;

/** `extends`, but for a hole: the compiler lets `number` pass for any member of a numeric enum. */
type IsAmong<T, Union> = [T, Extract<0 | 0.5, T>] extends [Union, Union] ? true : false;

/** `Exclude`, without that hole. */
export type Except<T, Union> = T extends Union ? (IsAmong<T, Union> extends true ? never : T) : T;

/** `T` if just one value has that type. */
export type Unit<T> = true extends IsUnion<T> | (bigint extends T ? true : false)
  ? never
  : T extends PropertyKey
    ? {} extends Record<T, 0>
      ? never
      : T
    : Exclude<T, object>;

/** A primitive is an instance of no class, though it may have the shape of one. */
export type Objects<Declared> = unknown extends Declared
  ? unknown
  : Declared extends Primitive
    ? never
    : Declared;

/** Each member of `Declared` that is a `Wide`, and `T` for each member that it is narrower than. */
export type Related<Declared, T, Wide> = Declared extends Wide
  ? Declared
  : T extends Declared
    ? T
    : never;

/** Narrows to the related members or, if there are none, to an intersection. */
export type Narrow<Declared, T, Wide = T> = unknown extends Declared
  ? T
  : Or<Related<Declared, T, Wide>, Declared & T>;

/** The names of a type's members, without its index signatures. */
type Names<T> = keyof { [Name in keyof T as {} extends Record<Name, 0> ? never : Name]: 0 };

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

/** What `if (isT(value))` narrows a `Declared` to. */
export type WhenTrue<Declared, T> = unknown extends Declared
  ? T
  : Or<Subtypes<Declared, T>, [Declared] extends [T] ? Declared : Declared & T>;

type Includes<Union, Member> = Union extends unknown
  ? IsSubtype<Member, Union> & IsSubtype<Union, Member>
  : never;

/** Whether the `else` of that `if` loses this member of `Declared`: it does if the `if` keeps it whole. */
export type IsRuledOut<Member, Declared, T> =
  true extends Includes<WhenTrue<Declared, T>, Member> ? true : false;
