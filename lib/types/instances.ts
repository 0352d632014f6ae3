import type { Or } from "./narrowing.js";

/**
 * What `new C()` makes, even if the constructor is private. Intersecting with a public signature
 * lets inference see past that.
 */
type Constructed<C> = (new () => never) & C extends abstract new (...args: never) => infer I
  ? I
  : never;

/** Where the standard library would give `any`, as in `Map<any, any>`, or too narrow a type. */
type BuiltIn =
  | [StringConstructor, string]
  | [NumberConstructor, number]
  | [BooleanConstructor, boolean]
  | [BigIntConstructor, bigint]
  | [SymbolConstructor, symbol]
  | [ObjectConstructor, object]
  | [FunctionConstructor, Function]
  | [ArrayConstructor, unknown[]]
  | [MapConstructor, Map<unknown, unknown>]
  | [SetConstructor, Set<unknown>]
  | [WeakMapConstructor, WeakMap<object, unknown>]
  | [PromiseConstructor, Promise<unknown>];

/**
 * The instance type in `BuiltIn`, such as `string` for `String`. A subclass's constructor may be
 * assignable to a built-in's, so the test runs both ways.
 */
type LookUp<C, Row = BuiltIn> = Row extends [infer Type, infer I]
  ? [keyof Type, C, Type] extends [keyof C, Type, C]
    ? I
    : never
  : never;

/** `true` for `MapConstructor`, and `false` for a subclass of `Map`. */
export type IsBuiltIn<C> = [LookUp<C>] extends [never] ? false : true;

/**
 * What the last four overloads of a function return: just the first of those, if it holds the
 * others. For Immutable's `Map`, that is `Map<unknown, unknown>`.
 */
type Results<C> = C extends {
  (...args: never): infer First;
  (...args: never): infer Second;
  (...args: never): infer Third;
  (...args: never): infer Last;
}
  ? [Second | Third | Last] extends [First]
    ? First
    : First | Second | Third | Last
  : never;

/** A class that is called without `new`, as Immutable's `List` is, makes what it returns. */
type Returned<C> = [Results<C>] extends [object] ? Or<Results<C>, object> : object;

type DeclaredInstance<C> = C extends { prototype: infer P }
  ? unknown extends P
    ? C extends abstract new (...args: never) => infer I
      ? I
      : unknown extends ThisParameterType<C>
        ? Returned<C>
        : ThisParameterType<C>
    : P extends ArrayBufferView
      ? P
      : [Constructed<C>] extends [never]
        ? P
        : Constructed<C>
  : object;

/**
 * The type of what a class key matches, with `unknown` for its type arguments: `Set<unknown>` for
 * `Set`.
 */
export type InstanceOf<C> = [LookUp<C>] extends [never] ? DeclaredInstance<C> : LookUp<C>;

/**
 * The widest type that counts as an instance, such as `readonly unknown[]` for `Array`. It is only
 * compared with, and never reaches a handler.
 */
export type AnyInstanceOf<C> = [LookUp<C>] extends [never]
  ? C extends { prototype: infer P }
    ? unknown extends P
      ? InstanceOf<C>
      : P
    : object
  : ReadonlyView<LookUp<C>>;

type ReadonlyView<I> = I extends unknown[]
  ? readonly unknown[]
  : I extends Map<unknown, unknown>
    ? ReadonlyMap<unknown, unknown>
    : I extends Set<unknown>
      ? ReadonlySet<unknown> & { get?: never } // A map has all the other members of a set.
      : I;

/** The public methods of a type: `{ add(): void }` for `{ cents: number; add(): void }`. */
export type MethodsOf<T> = {
  [Name in keyof T as T[Name] extends Function ? Name : never]: T[Name];
};

/** A class or any subclass of it, as a value: `typeof Dog` is an `AnySubclassOf<typeof Animal>`. */
export type AnySubclassOf<C> = Function & { prototype: AnyInstanceOf<C> };
