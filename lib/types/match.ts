import type { AnyInstanceOf, AnySubclassOf, InstanceOf, MethodsOf } from "./instances.js";
import type { AllOf, Boxed, Exact, Guarded, Part, Singles } from "./keys.js";
import type { Names, Narrow, Objects, Or, Primitive, Related, WhenTrue } from "./narrowing.js";
import type { Probe, Stage } from "./stage.js";
import type { MatchTag } from "./tags.js";

export type Plain = Record<PropertyKey, unknown>;

/** Types that are known never to be plain objects, such as `Date`. */
type Exotic =
  | Function
  | readonly unknown[]
  | Date
  | RegExp
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>
  | Promise<unknown>
  | ArrayBufferView
  | ArrayBuffer;

/** The part of `Declared` that a class matches: `number[]` of `number[] | Date`, for `Array`. */
type MatchClass<Declared, C> = unknown extends Declared
  ? InstanceOf<C>
  : [InstanceOf<C>] extends [object]
    ? Narrow<Objects<Declared>, InstanceOf<C>, AnyInstanceOf<C>>
    : MatchValue<Declared, InstanceOf<C>>;

/**
 * The part of `Declared` that is a `T`, such as `"a"` of `string`. Only objects can be two things
 * at once, so an unrelated primitive gives `never`.
 */
type MatchValue<Declared, T> = unknown extends Declared
  ? T
  : Or<Related<Declared, T, T>, [T] extends [object] ? Declared & T : never>;

/**
 * What `PlainObject` matches. An `interface Point` may describe a plain object, though it is not
 * assignable to `Record`.
 */
type MatchPlain<Declared> = unknown extends Declared
  ? Plain
  : Declared extends Exotic
    ? never
    : Plain extends Declared
      ? Declared extends Plain
        ? Declared
        : Plain
      : Declared;

/** `"a"` for `{ a: 1; b?: 2 }`. */
type RequiredNames<T> = keyof {
  [Name in Names<T> & keyof T as {} extends Pick<T, Name> ? never : Name]: 0;
};

/**
 * The members that conform once an optional property is there, as `{ error?: string }` does to a
 * protocol with the property `error`. The protocol's methods are then sure to be there.
 */
type MayConform<Member, T, Wanted = RequiredNames<T>> = Member extends object
  ? [Wanted] extends [Names<Member>]
    ? [Wanted] extends [RequiredNames<Member>]
      ? never
      : [keyof MethodsOf<T>] extends [never]
        ? Member
        : Member & Pick<T, keyof MethodsOf<T> & keyof T>
    : never
  : never;

type MatchProtocol<Declared, T> = unknown extends Declared
  ? T
  : Or<Related<Declared, T, T> | MayConform<Declared, T>, Declared & T>;

/**
 * What a type predicate matches of `T`. `Extract` removes nothing here: it shows generic code that
 * the result of `when(is)` is a `Narrowed`.
 */
type MatchGuarded<T, Narrowed> = Extract<
  unknown extends Narrowed ? T : WhenTrue<T, Narrowed>,
  Narrowed
>;

type MatchAll<Declared, Keys> = Keys extends readonly [infer First, ...infer Others]
  ? MatchAll<Match<Declared, First>, Others>
  : Declared;

/** What each kind of key matches of `Declared`. `D` is the key's description. */
interface Matches<Declared, D> {
  tagged: MatchTag<Objects<Declared>, Part<D, "field">, Part<Part<D, "values">, number>>;
  literal: MatchValue<Declared, Part<Part<D, "values">, number>>;
  protocol: MatchProtocol<Declared, Part<D, "type">>;
  nullish: MatchValue<Declared, null | undefined>;
  plain: MatchPlain<Objects<Declared>>;
  exact: MatchClass<Declared, Part<D, "class">>;
  subclass: Narrow<Objects<Declared>, Part<D, "class">, AnySubclassOf<Part<D, "class">>>;
  guarded: MatchGuarded<Match<Declared, Part<D, "key">>, Part<D, "narrowed">>;
  all: MatchAll<Declared, Part<D, "keys">>;
  boxed: Narrow<Objects<Declared>, Part<Part<D, "wrapper">, "prototype">>;
}

/**
 * The part of the type `Declared` that the key `K` matches: `Match<Date | string, DateConstructor>`
 * is `Date`.
 */
export type Match<Declared, K> = K extends null
  ? MatchValue<Declared, null>
  : K extends Function
    ? MatchClass<Declared, K>
    : K extends readonly (infer Member)[]
      ? readonly Function[] extends K
        ? Declared
        : Match<Declared, Member>
      : K extends { readonly "~key": infer D extends { kind: keyof Matches<unknown, unknown> } }
        ? Matches<Declared, D>[D["kind"]]
        : Declared;

/** `Match`, written so that `Declared` is never inferred from it. */
export type Passed<Declared, K> = Match<Declared, K> extends infer Value ? Value : never;

/**
 * The static type of what a key matches, so that one union serves the compiler and the program.
 *
 * @example
 * const Scalar = [String, Number, null] as const;
 * type Scalar = Instance<typeof Scalar>; // string | number | null
 */
export type Instance<K> = Match<unknown, K>;

/**
 * Has `true` among its members if the key may refuse a value of its own static type, as
 * `exact(Animal)` refuses a dog.
 */
type MayRefuse<K> =
  K extends Guarded<unknown, infer Narrowed, never>
    ? unknown extends Narrowed
      ? true
      : false
    : K extends AllOf<infer Parts, never>
      ? MayRefuse<Singles<Parts>>
      : K extends Boxed<unknown> | Exact<unknown>
        ? true
        : false;

/** A primitive may have the shape of what a key matches, as a branded string has an object's. */
type Unmistaken<Value, K, Alike = Extract<Extract<Value, Primitive>, Instance<K>>> = [
  Alike,
] extends [Match<Value, K>]
  ? Instance<K>
  : Match<Value, K>;

/**
 * What `isInstance` narrows a `Value` to. Where a refusal says nothing of the type, a mark keeps
 * the compiler from ruling that type out in the `else` branch.
 */
export type Proven<Value, K> =
  true extends MayRefuse<Singles<K>>
    ? Instance<K> & (unknown extends Value ? unknown : { readonly "~matched": true })
    : NarrowedTo<Value, K>;

/** What `isInstance` narrows a `Value` to, for a key whose refusal rules its type out. */
export type NarrowedTo<Value, K> = { known: Unmistaken<Value, K>; generic: Instance<K> }[Stage<
  Probe<Value> | Probe<Instance<K>>
>];
