/** Intersecting with a public signature lets inference see past a private constructor. */
type Constructed<C> = (new () => never) & C extends abstract new (...args: never) => infer I
  ? I
  : never;

/** Where the standard library's own declarations would give `any`, or too narrow a type. */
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

/** A subclass's constructor may be assignable to a built-in's, so the test runs both ways. */
type LookUp<C, Row = BuiltIn> = Row extends [infer Type, infer I]
  ? [keyof Type, C, Type] extends [keyof C, Type, C]
    ? I
    : never
  : never;

type DeclaredInstance<C> = C extends { prototype: infer P }
  ? unknown extends P
    ? C extends abstract new (...args: never) => infer I
      ? I
      : unknown extends ThisParameterType<C>
        ? object
        : ThisParameterType<C>
    : P extends ArrayBufferView
      ? P
      : [Constructed<C>] extends [never]
        ? P
        : Constructed<C>
  : object;

/** The type of what a class key matches, with `unknown` for its type arguments. */
export type InstanceOf<C> = [LookUp<C>] extends [never] ? DeclaredInstance<C> : LookUp<C>;

/**
 * The widest type that counts as an instance: any type arguments, and the read-only views of the
 * collections. It is only compared with, and never reaches a handler.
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

/** The public methods of a type. */
export type MethodsOf<T> = {
  [Name in keyof T as T[Name] extends Function ? Name : never]: T[Name];
};

/** A class or any subclass of it, as a value. */
export type AnySubclassOf<C> = Function & { prototype: AnyInstanceOf<C> };
