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
import type { Except, IsRuledOut, Narrow, Primitive, Related, Unit } from "./narrowing.js";
import type { Declared, NoAny } from "./signatures.js";
import type { PathOf, Readings, WithoutTags } from "./tags.js";

/** The values that a list is sure to hold. */
type Units<Values extends readonly unknown[]> = number extends Values["length"]
  ? never
  : { [Index in keyof Values]: Unit<Values[Index]> }[number];

/** Drops the object types that are a `T`. A primitive stays, though it may have that shape. */
type WithoutObjects<Missing, T> = Missing extends Primitive ? Missing : Exclude<Missing, T>;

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
              ? WithoutObjects<Missing, Plain>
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

// A chain records its steps, and not what they leave, since an application may add members to the
// union after a package's declarations are written. A step is a key, or else one of these.

/** A table that has cases with these names. */
export type Table<On, Names> = { "~table": [On, Names] };
/** A plug-in with the signature `G` and its own steps. */
export type Used<G, Steps> = { "~used": [G, Steps] };
/** The annotation `Generic<F, Left>`. */
export type Lacks<F, Left> = { "~lacks": [F, Left] };
/** The annotation `Handles<F, Cases>`. */
export type Covers<Cases> = { "~covers": Cases };

/** What both have of each member of `Whole`. Unrelated classes would intersect all the same. */
type Overlap<A, B, Whole> = Whole extends unknown
  ? Narrow<Extract<A, Whole>, Related<B, Whole, Whole>>
  : never;

/** A table for every tag is common, and needs no pass over the members. */
type WithoutTable<T, On, Names> = [NoAny<T[On & keyof T]>, On] extends [Names & string, keyof T]
  ? Extract<T, Primitive>
  : WithoutTags<T, PathOf<On>, Readings<Names>>;

type AfterStep<Missing, Step> =
  Step extends Table<infer On, infer Names>
    ? WithoutTable<Missing, On, Names>
    : Step extends Used<infer G, infer Steps>
      ? Except<Missing, Declared<G>> | Unhandled<Extract<Missing, Declared<G>>, Steps>
      : Step extends Lacks<infer F, infer Left>
        ? [Declared<F>] extends [Missing]
          ? Left
          : Overlap<Missing, Left, Declared<F>>
        : Step extends Covers<infer Cases>
          ? Except<WithoutObjects<Missing, Cases>, Extract<Cases, Primitive>>
          : Without<Missing, Step>;

type Everything = Primitive | object;

/** What is left of the type `Missing` after a step, or after each of a list. */
export type Unhandled<Missing, Step> = unknown extends Step
  ? Missing
  : [Step] extends [readonly [infer First, ...infer Others]]
    ? Unhandled<Unhandled<Missing, First>, Others>
    : unknown extends Missing
      ? Everything extends AfterStep<Everything, Step>
        ? unknown
        : AfterStep<Everything, Step>
      : AfterStep<Missing, Step>;
