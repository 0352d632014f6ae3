// A chain's type records its steps, and not what they leave, since an application may add members to
// the union after a package's declarations are written. A step is a key, or one of the four below.
import type { AnyInstanceOf, IsBuiltIn } from "./instances.js";
import type { AllOf, Exact, Guarded, Protocol, SubclassOf, Tagged } from "./keys.js";
import type { IsIdentical } from "./narrowing.js";
import type { HasShape, Portable } from "./portable.js";

/** A step of a chain: `registerCases("kind", { a, b })` is `Table<"kind", "a" | "b">`. */
export type Table<On, Names> = { "~table": [On, Names] };

/** A step of a chain: the `use` of a plug-in that has another signature, `G`, and these steps. */
export type Used<G, Steps> = { "~used": [G, Steps] };

/** A step of a chain: what the annotation `Generic<F, Left>` says. */
export type Lacks<F, Left> = { "~lacks": [F, Left] };

/** A step of a chain: what the annotation `Handles<F, Cases>` says. */
export type Covers<Cases> = { "~covers": Cases };

/** A step that covers nothing. */
type Nothing = [];

/**
 * A class of the same instances, such as `new () => { radius: number }` for `typeof Circle`. The
 * language's own classes can always be named. A function whose instances have no type is a `Function`.
 * The first test has `Instance` in it so that generic code's declarations write this name, not its parts.
 */
export type RecordedClass<C, Instance = AnyInstanceOf<C>> = [IsBuiltIn<C>, Instance] extends [
  true,
  unknown,
]
  ? C
  : IsIdentical<Instance, object> extends true
    ? Function
    : [IsKeptByName<Instance>, HasShape<Instance>] extends [false, true]
      ? new () => Portable<Instance>
      : C;

/** A shape would say too little of these: an empty class, or a kind of `Error`, `Date` or `RegExp` that adds nothing. */
type IsKeptByName<Instance> = Error extends Instance
  ? true
  : [Instance] extends [Date | RegExp]
    ? true
    : false;

/**
 * The step for a key. It covers just what the key does, and names as little as it can: the step for
 * `when(isMoney)` is `Guarded<unknown, { cents: number }>`.
 */
export type Recorded<K> =
  K extends Tagged<unknown, unknown>
    ? K
    : K extends Function
      ? RecordedClass<K>
      : K extends readonly [unknown, ...unknown[]]
        ? { [Index in keyof K]: Recorded<K[Index]> }
        : K extends readonly unknown[]
          ? Nothing
          : K extends Guarded<infer Inner, infer Narrowed, never>
            ? unknown extends Narrowed
              ? Nothing
              : Guarded<Recorded<Inner>, Portable<Narrowed>>
            : K extends Protocol<infer T>
              ? Protocol<Portable<T>>
              : K extends AllOf<infer Keys, never>
                ? AllOf<Recorded<Keys>>
                : K extends Exact<infer C>
                  ? Exact<RecordedClass<C>>
                  : K extends SubclassOf<infer C>
                    ? SubclassOf<RecordedClass<C>>
                    : K;

/** One of these fits another only if both are for the very same step. */
type Exactly<Step> = (step: Step) => Step;

/** `[A, B, C]` without the steps of `[A]` is `[B, C]`. */
type Besides<Steps, Known, Kept extends unknown[] = []> = Steps extends [
  infer First,
  ...infer Others,
]
  ? Besides<Others, Known, Exactly<First> extends Known ? Kept : [...Kept, First]>
  : Kept;

type KnownIn<Done extends unknown[]> = { [Index in keyof Done]: Exactly<Done[Index]> }[number];

/**
 * A chain's steps after it has used a plug-in with the signature `G`. A plug-in mostly begins with
 * its user's own steps, which are left out. Otherwise a chain's type could double at each `use`.
 */
export type AfterPlugIn<F, Done extends unknown[], G, Theirs> = [F, G] extends [G, F]
  ? Besides<Theirs, KnownIn<Done>, Done>
  : [...Done, Used<G, Besides<Theirs, KnownIn<Done>>>];
