// A package's declarations must be able to write every type in an exported chain. They cannot name an
// interface that its module keeps to itself, or a class that `stripInternal` removes. So a chain
// records such a type's shape, wherever the shape is exactly the same type.
import type { IsIdentical, Primitive } from "./narrowing.js";

/** Stands for a part that has no shape without a name. No type is the same as a copy that has it. */
interface NotCopied {
  readonly "~not copied": true;
}

/** A primitive's type as it is, unless it is named: an enum, a brand or a unique symbol. */
type CopyOfPrimitive<T> = IsIdentical<T, Written<T>> extends true ? T : NotCopied;

/** The type that a primitive has as a literal: `"a"` for an enum's member whose value is `"a"`. */
type Written<T> = T extends string
  ? T extends object
    ? string
    : `${T}`
  : T extends number
    ? `${T}` extends `${infer Value extends number}`
      ? Value
      : number
    : T extends symbol
      ? symbol
      : T extends object
        ? never
        : T;

/**
 * A method is copied only if it takes primitives. A subclass may narrow a method's parameter, which
 * it could not do for the property that the copy has in its place.
 */
type CopyOfMethod<Args extends unknown[], Result, Depth> = Args[number] extends Primitive
  ? (...args: { [Index in keyof Args]: Copy<Args[Index], Depth> }) => Copy<Result, Depth>
  : NotCopied;

type CopyOfObject<T, Depth> = T extends (...args: infer Args) => infer Result
  ? CopyOfMethod<Args, Result, Depth>
  : T extends readonly unknown[]
    ? { [Index in keyof T]: Copy<T[Index], Depth> }
    : T extends Map<infer Key, infer Value>
      ? Map<Copy<Key, Depth>, Copy<Value, Depth>>
      : T extends Set<infer Value>
        ? Set<Copy<Value, Depth>>
        : T extends Promise<infer Value>
          ? Promise<Copy<Value, Depth>>
          : { [Name in keyof T as Name extends symbol ? never : Name]: Copy<T[Name], Depth> };

/** `T` with no name in it but the language's own. `Depth` has an item for each level that is left. */
type Copy<T, Depth> = unknown extends T
  ? T
  : T extends Primitive | void
    ? CopyOfPrimitive<T>
    : T extends Date
      ? Date
      : T extends RegExp
        ? RegExp
        : Depth extends [unknown, ...infer Deeper]
          ? CopyOfObject<T, Deeper>
          : NotCopied;

type Shape<T> = Copy<T, [1, 1, 1, 1]>;

export type HasShape<T> = [T, Shape<T>] extends [Shape<T>, T] ? true : false;

/**
 * The shape of `T` if that is the same type, and otherwise `T`. For `interface Money { cents: number }`
 * it is `{ cents: number }`. A type stays as it is if it has private members, holds an enum, refers
 * to itself or is more than four levels deep.
 */
export type Portable<T> = T extends object ? (HasShape<T> extends true ? Shape<T> : T) : T;
