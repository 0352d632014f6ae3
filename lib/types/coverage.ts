import type { AnyInstanceOf, AnySubclassOf, InstanceOf, IsBuiltIn } from "./instances.js";
import type { Part } from "./keys.js";
import type { Plain } from "./match.js";
import type {
  Except,
  IsIdentical,
  IsRuledOut,
  Narrow,
  Primitive,
  Related,
  Unit,
} from "./narrowing.js";
import type { Declared, NoAny } from "./signatures.js";
import type { Covers, Lacks, Table, Used } from "./steps.js";
import type { PathOf, Readings, WithoutTags } from "./tags.js";

/** The values that a list is sure to hold: `"a"` for `["a", string]`, and none for `"a"[]`. */
type Units<Values> =
  number extends Part<Values, "length">
    ? never
    : Part<{ [Index in keyof Values]: Unit<Values[Index]> }, number>;

/**
 * Drops the object types that are a `T`. A `string` stays, though it has the shape
 * `{ length: number }`.
 */
type WithoutObjects<Missing, T> = Missing extends Primitive ? Missing : Exclude<Missing, T>;

/**
 * Every object has the shape of `class Empty {}`. Such a class with a hook may really accept them
 * all.
 */
type IsEmptyClass<C> = [keyof InstanceOf<C>] extends [never]
  ? typeof Symbol.hasInstance extends keyof C
    ? false
    : true
  : false;

/** The types that cannot stand for a subclass of an empty class, such as `Date`. */
type NeverDerived<Missing> = Extract<Missing, readonly unknown[] | Date | RegExp>;

/** The primitives that a type of object lets in: `string` for `Iterable<string>`, and all five for `{}`. */
type PrimitivesIn<T, Kind = NonNullable<Primitive>> = Kind extends T ? Kind : never;

/** What the key `Object` leaves: of `Iterable<string> | Date | null`, that is `string | null`. */
type WithoutAnyObject<Missing> = Missing extends Primitive | void
  ? Missing
  : Missing extends object
    ? PrimitivesIn<Missing>
    : Missing;

/**
 * `Map` covers `ReadonlyMap`, but not a class that only has its members. Private members give such a
 * class away: its public ones alone do not make one.
 */
type WithoutCollection<Missing, C> =
  Missing extends AnyInstanceOf<C>
    ? Missing extends InstanceOf<C>
      ? never
      : { [Name in keyof Missing]: Missing[Name] } extends Missing
        ? Extract<Missing, Primitive>
        : Missing
    : Missing;

/** What one of the language's classes leaves: `String` leaves `Date` of `string | Date`. */
type WithoutBuiltIn<Missing, C> =
  object extends InstanceOf<C>
    ? WithoutAnyObject<Missing>
    : [InstanceOf<C>] extends [Primitive]
      ? Exclude<Missing, InstanceOf<C>>
      : WithoutCollection<Missing, C>;

/**
 * What a class leaves. One whose instances have no type, such as `function Old() {}`, leaves
 * everything.
 */
type WithoutClass<Missing, C> = Function extends C
  ? Missing
  : IsBuiltIn<C> extends true
    ? WithoutBuiltIn<Missing, C>
    : IsIdentical<InstanceOf<C>, object> extends true
      ? Missing
      : [InstanceOf<C>] extends [object]
        ? | WithoutObjects<Missing, AnyInstanceOf<C>>
          | (IsEmptyClass<C> extends true ? NeverDerived<Missing> : never)
        : Exclude<Missing, InstanceOf<C>>;

/**
 * What `subclassOf(C)` leaves: it takes `typeof Dog` for `Animal`. A function's `prototype` is
 * `any` unless it is declared as a class, and then only what it constructs counts.
 */
type WithoutSubclasses<Missing, C> =
  Missing extends AnySubclassOf<C>
    ? unknown extends Missing["prototype"]
      ? Exclude<Missing, abstract new (...args: never) => AnyInstanceOf<C>>
      : never
    : Missing;

/** What `exact(C)` leaves: `exact(Animal)` covers `Animal`, and not `Dog`. */
type WithoutExact<Missing, C> = Missing extends unknown
  ? InstanceOf<C> extends Missing
    ? WithoutClass<Missing, C>
    : Missing
  : never;

/**
 * `PlainObject` leaves the primitives that have a plain object's shape: `string` of
 * `{ length: number }`.
 */
type WithoutPlain<Missing> = Missing extends Plain ? WithoutAnyObject<Missing> : Missing;

/**
 * What a protocol of the type `T` leaves. A primitive conforms only by what all of its kind have, so
 * a brand does not make a string a `Sequence`. And a map has a set's members, but is no `SetLike`.
 */
type WithoutConforming<Missing, T> = unknown extends T
  ? Missing
  : Missing extends Primitive
    ? Exclude<Missing, Extract<T & {}, Primitive> | PrimitivesIn<T>>
    : [Missing, IsIdentical<T, ReadonlySet<unknown>>] extends [ReadonlyMap<unknown, unknown>, true]
      ? Missing
      : Exclude<Missing, T & {}>;

/**
 * A type predicate covers what its key covers and an `else` would lose: `when(isDate)` covers
 * `Date`. Any other guard covers nothing.
 */
type WithoutGuarded<Missing, Inner, Narrowed, Whole = Missing> = unknown extends Narrowed
  ? Missing
  : Missing extends unknown
    ? IsRuledOut<Missing, Whole, Narrowed> extends true
      ? unknown extends Inner
        ? never
        : Unhandled<Missing, Inner>
      : Missing
    : never;

/**
 * An `allOf` leaves whatever one of its keys leaves: `allOf(Error, tagged("code", 1))` leaves
 * `Error`.
 */
type WithoutAll<Missing, Keys> = Keys extends readonly [infer First, ...infer Others]
  ? Unhandled<Missing, First> | WithoutAll<Missing, Others>
  : Keys extends readonly []
    ? never
    : Missing;

/** What each kind of key leaves of `Missing`. `D` is the key's description. */
interface Leaves<Missing, D> {
  tagged: WithoutTags<Missing, PathOf<Part<D, "field">>, Units<Part<D, "values">>>;
  literal: Except<Missing, Units<Part<D, "values">>>;
  protocol: WithoutConforming<Missing, Part<D, "type">>;
  nullish: Exclude<Missing, null | undefined | void>;
  plain: WithoutPlain<Missing>;
  exact: WithoutExact<Missing, Part<D, "class">>;
  subclass: WithoutSubclasses<Missing, Part<D, "class">>;
  guarded: WithoutGuarded<Missing, Part<D, "key">, Part<D, "narrowed">>;
  all: WithoutAll<Missing, Part<D, "keys">>;
  boxed: WithoutObjects<Missing, Part<Part<D, "wrapper">, "prototype">>;
}

/**
 * What a single key leaves: `Without<Date | null, null>` is `Date`. A list of unknown length leaves
 * everything.
 */
type Without<Missing, K> = K extends null
  ? Exclude<Missing, null>
  : K extends Function
    ? WithoutClass<Missing, K>
    : K extends { readonly "~key": infer D extends { kind: keyof Leaves<unknown, unknown> } }
      ? Leaves<Missing, D>[D["kind"]]
      : Missing;

/**
 * What both have of each member of `Whole`: `Overlap<A | B, B | C, A | B | C>` is `B`. A plain
 * intersection would also keep `A & C`.
 */
type Overlap<A, B, Whole> = Whole extends unknown
  ? Narrow<Extract<A, Whole>, Related<B, Whole, Whole>>
  : never;

/**
 * What a table with these names leaves. One with every tag is common, and needs no pass over the
 * members. One on an index always does, since `"a"[]` has the field `0` and may still be empty.
 */
type WithoutTable<T, On, Names> = [NoAny<T[On & keyof T]>, On] extends [
  Names & string,
  keyof T & (string | symbol),
]
  ? Extract<T, Primitive>
  : WithoutTags<T, PathOf<On>, Readings<Names>>;

/**
 * What one step of a chain leaves: `Table<"kind", "circle">` leaves `Square` of `Circle | Square`.
 */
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

/**
 * What is left of the type `Missing` after a step, or after each of a list.
 * `Unhandled<Date | string | null, [null, StringConstructor]>` is `Date`.
 */
export type Unhandled<Missing, Step> = unknown extends Step
  ? Missing
  : [Step] extends [readonly [infer First, ...infer Others]]
    ? Unhandled<Unhandled<Missing, First>, Others>
    : unknown extends Missing
      ? Everything extends AfterStep<Everything, Step>
        ? unknown
        : AfterStep<Everything, Step>
      : AfterStep<Missing, Step>;

/**
 * The key `Object` turns `Iterable<string>` into `string`, which an earlier step may have covered.
 * So the primitives that are left go through the chain a second time.
 */
type AfterSecondPass<Rest, Steps> = [Extract<Rest, Primitive>] extends [never]
  ? Rest
  : Exclude<Rest, Primitive> | Unhandled<Extract<Rest, Primitive>, Steps>;

/**
 * What a whole chain leaves of `T`: `LeftBy<Date | string, [DateConstructor]>` is `string`. The `infer`
 * keeps the compiler from searching all the types above for something to infer, which takes seconds.
 */
export type LeftBy<T, Steps> =
  AfterSecondPass<Unhandled<T, Steps>, Steps> extends infer Left ? Left : never;
