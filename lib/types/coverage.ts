import type { AnyInstanceOf, AnySubclassOf, InstanceOf } from "./instances.js";
import type {
  AllOf,
  Boxed,
  Exact,
  Guarded,
  Literal,
  NullishKey,
  PlainObjectKey,
  Protocol,
  SubclassOf,
  Tagged,
} from "./keys.js";
import type { Plain } from "./match.js";
import type { Except, IsRuledOut, Primitive } from "./narrowing.js";
import type { PathOf, WithoutTags } from "./tags.js";

/** `T` if just one value has that type. */
type Unit<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? T extends PropertyKey
      ? {} extends Record<T, 0>
        ? never
        : T
      : T extends object
        ? never
        : bigint extends T
          ? never
          : unknown extends T
            ? never
            : T
    : never
  : never;

/** The values that a list is sure to hold. */
type Units<Values extends readonly unknown[]> = number extends Values["length"]
  ? never
  : { [Index in keyof Values]: Unit<Values[Index]> }[number];

/** Drops the object types that are a `T`. A primitive stays, though it may have that shape. */
type WithoutObjects<Missing, T> = Missing extends T
  ? Missing extends Primitive
    ? Missing
    : never
  : Missing;

/** Every object has the shape of an empty class. One with a hook may really accept them all. */
type IsEmptyClass<C> = [keyof InstanceOf<C>] extends [never]
  ? [C] extends [ObjectConstructor]
    ? false
    : typeof Symbol.hasInstance extends keyof C
      ? false
      : true
  : false;

/** The types that cannot stand for a subclass of an empty class. */
type NeverDerived<Missing> = Extract<Missing, readonly unknown[] | Date | RegExp>;

type WithoutClass<Missing, C> = Function extends C
  ? Missing
  : [InstanceOf<C>] extends [object]
    ? | WithoutObjects<Missing, AnyInstanceOf<C>>
      | (IsEmptyClass<C> extends true ? NeverDerived<Missing> : never)
    : Exclude<Missing, InstanceOf<C>>;

type WithoutExact<Missing, C> = Missing extends unknown
  ? InstanceOf<C> extends Missing
    ? WithoutClass<Missing, C>
    : Missing
  : never;

/** A type predicate covers what its key covers and an `else` would lose. Other guards cover nothing. */
type WithoutGuarded<Missing, Inner, Narrowed, Whole = Missing> = unknown extends Narrowed
  ? Missing
  : Missing extends unknown
    ? IsRuledOut<Missing, Whole, Narrowed> extends true
      ? unknown extends Inner
        ? never
        : Unhandled<Missing, Inner>
      : Missing
    : never;

/** An `allOf` leaves whatever one of its keys leaves. */
type WithoutAll<Missing, Keys> = Keys extends readonly [infer First, ...infer Others]
  ? Unhandled<Missing, First> | WithoutAll<Missing, Others>
  : Keys extends readonly []
    ? never
    : Missing;

/** What a single key leaves. A list of unknown length leaves everything. */
type Without<Missing, K> = K extends null
  ? Exclude<Missing, null>
  : K extends Function
    ? WithoutClass<Missing, K>
    : K extends Tagged<infer Field, infer Tags extends readonly unknown[]>
      ? WithoutTags<Missing, PathOf<Field>, Units<Tags>>
      : K extends Literal<infer Values extends readonly unknown[]>
        ? Except<Missing, Units<Values>>
        : K extends Protocol<infer T>
          ? unknown extends T
            ? Missing
            : Exclude<Missing, T & {}>
          : K extends NullishKey
            ? Exclude<Missing, null | undefined | void>
            : K extends PlainObjectKey
              ? Exclude<Missing, Plain>
              : K extends Exact<infer C>
                ? WithoutExact<Missing, C>
                : K extends SubclassOf<infer C>
                  ? Exclude<Missing, AnySubclassOf<C>>
                  : K extends Guarded<infer Inner, infer Narrowed, never>
                    ? WithoutGuarded<Missing, Inner, Narrowed>
                    : K extends AllOf<infer Keys, never>
                      ? WithoutAll<Missing, Keys>
                      : K extends Boxed<{ prototype: infer Box }>
                        ? WithoutObjects<Missing, Box>
                        : Missing;

type Everything = Primitive | object;

/** What is left of the type `Missing` once the key `K` has a handler. */
export type Unhandled<Missing, K> = [K] extends [readonly [infer First, ...infer Others]]
  ? Unhandled<Unhandled<Missing, First>, Others>
  : unknown extends Missing
    ? Everything extends Without<Everything, K>
      ? unknown
      : Without<Everything, K>
    : Without<Missing, K>;
