// What a generic's signature says of its subject, and so of its handlers.
import type { Literal, Tagged } from "./keys.js";
import type { Instance, Match } from "./match.js";
import type { IsUnion, Or } from "./narrowing.js";
import type { Stage } from "./stage.js";
import type { Extracted, HasSubtypes, PathOf } from "./tags.js";

/** Any function type. */
export type Signature = (...args: never) => unknown;

/** Marks the signature of a generic that was made with `{ on }`: `Generic<Reducer & On<1>>`. */
export interface On<Position extends number> {
  readonly "~on"?: [Position];
}

/** Marks the signature of a generic that was made with `{ by }`, and gives its subject's type. */
export interface By<Subject> {
  readonly "~by"?: [Subject];
}

export type IsComputed<F> = "~by" extends keyof F ? true : false;

/**
 * The position of the subject among the arguments: `1` for `Reducer & On<1>`, and `number` if it is
 * not known.
 */
export type PositionIn<F> = "~on" extends keyof F
  ? F extends On<infer Position>
    ? Position
    : 0
  : 0;

type Rest<Args> = Args extends readonly [unknown?, ...infer Others] ? Others : [];
export type ArgumentsOf<F> = F extends (...args: infer Args) => unknown ? Args : never;
export type ResultOf<F> = F extends (...args: never) => infer Result ? Result : never;

/** The type of the argument at a position: `ArgumentAt<(a: A, b: B) => void, 1>` is `B`. */
type ArgumentAt<F, Position> = Position extends 0
  ? F extends (value: infer Value, ...rest: never) => unknown
    ? Value
    : never
  : number extends Position
    ? unknown
    : ArgumentsOf<F>[Position & number];

/**
 * One signature, from its parts: `Overload<unknown, [Date], string>` is `(date: Date) => string`.
 */
type Overload<This, Args extends unknown[], Result> = unknown extends This
  ? (...args: Args) => Result
  : (this: This, ...args: Args) => Result;

/** The last eight overloads, in order. With fewer, the compiler repeats the first. */
type Overloads<F> = F extends {
  (this: infer T1, ...args: infer A1): infer R1;
  (this: infer T2, ...args: infer A2): infer R2;
  (this: infer T3, ...args: infer A3): infer R3;
  (this: infer T4, ...args: infer A4): infer R4;
  (this: infer T5, ...args: infer A5): infer R5;
  (this: infer T6, ...args: infer A6): infer R6;
  (this: infer T7, ...args: infer A7): infer R7;
  (this: infer T8, ...args: infer A8): infer R8;
}
  ? [
      Overload<T1, A1, R1>,
      Overload<T2, A2, R2>,
      Overload<T3, A3, R3>,
      Overload<T4, A4, R4>,
      Overload<T5, A5, R5>,
      Overload<T6, A6, R6>,
      Overload<T7, A7, R7>,
      Overload<T8, A8, R8>,
    ]
  : [F];

/** Function types are compared, which the compiler can do even if they hold type parameters. */
type IsOverloaded<F> =
  Overloads<F> extends [infer First, ...unknown[], infer Last]
    ? [First, Last] extends [Last, First]
      ? false
      : true
    : false;

/** `unknown` for `any`, and any other type as it is. */
export type NoAny<T> = { known: unknown extends T ? unknown : T; generic: T }[Stage<T>];

/**
 * The declared type of a signature's subject, over all its overloads: `Shape` for
 * `(shape: Shape) => number`.
 */
export type Declared<F> = [IsComputed<F>, F] extends [true, By<infer Subject>]
  ? NoAny<Subject>
  : NoAny<ArgumentAt<IsOverloaded<F> extends true ? Overloads<F>[number] : F, PositionIn<F>>>;

/**
 * A fallback may ignore its argument, but the generic still takes one: `() => 0` gives
 * `(value?: unknown) => 0`.
 */
export type WithValue<F> =
  ArgumentsOf<F> extends [] ? Overload<ThisParameterType<F>, [value?: unknown], ResultOf<F>> : F;

/**
 * The parameters, with `Value` at a position: `Replace<[A, B], 1, C>` is `[A, C]`. Those before it
 * are sure to be there.
 */
type Replace<
  Args extends unknown[],
  Position,
  Value,
  Before extends unknown[] = [],
> = number extends Position
  ? Args
  : Before["length"] extends Position
    ? [...before: Before, value: Value, ...rest: Rest<Args>]
    : Replace<Rest<Args>, Position, Value, [...before: Before, argument: Args[0]]>;

type Advice =
  "the result is `never`, as for a fallback that only throws. State it: (value): Result => …";

/** Nothing, unless a result is `never`. The error at each handler then names this. */
type AdviceFor<Result> = unknown extends Result
  ? never
  : [Result] extends [never]
    ? Advice
    : [Result] extends [Promise<never>]
      ? Promise<Advice>
      : never;

/**
 * One signature, with `Value` as the type of its subject: `(circle: Circle) => number` for `Area`.
 */
type Narrowed<F, Position, Value, Result = ResultOf<F>> = Overload<
  ThisParameterType<F>,
  Replace<ArgumentsOf<F>, Position, Value>,
  Result | AdviceFor<Result>
>;

type ItemAt<Args, Index> = Args extends unknown
  ? Index extends keyof Args
    ? Args[Index]
    : undefined
  : never;
type Widened<Args extends unknown[], All> = {
  [Index in keyof Args]: Args[Index] | ItemAt<All, Index>;
};

/**
 * Overloads with one type of subject, as one signature that takes the arguments of any of them.
 * `(a: A)` and `(a: A, b: B)` give `(a: A, b: B | undefined)`.
 */
type Merged<List, Position, Subject, Same = never, Last = never> = List extends [
  infer First,
  ...infer Others,
]
  ? [ArgumentAt<First, Position>, Subject] extends [Subject, ArgumentAt<First, Position>]
    ? Merged<Others, Position, Subject, Same | First, First>
    : Merged<Others, Position, Subject, Same, Last>
  : Last extends (this: infer This, ...args: infer Args) => unknown
    ? Overload<This, Widened<Args, ArgumentsOf<Same>>, ResultOf<Same>>
    : never;

/** The first overload that takes every `Value`, as a call would pick it. */
type Taking<List, Position, Value> = List extends [infer First, ...infer Others]
  ? [Value] extends [ArgumentAt<First, Position>]
    ? Merged<List, Position, ArgumentAt<First, Position>>
    : Taking<Others, Position, Value>
  : never;

/** A handler for each overload that takes some `Value`, all in one. */
type ForEach<List, Position, Value> = List extends [infer First, ...infer Others]
  ? ([Extract<Value, ArgumentAt<First, Position>>] extends [never]
      ? unknown
      : Narrowed<First, Position, Extract<Value, ArgumentAt<First, Position>>>) &
      ForEach<Others, Position, Value>
  : unknown;

type OverloadHandler<List, Position, Value> = [Taking<List, Position, Value>] extends [never]
  ? unknown extends ForEach<List, Position, Value>
    ? Narrowed<Taking<List, Position, never>, Position, Value>
    : ForEach<List, Position, Value>
  : Narrowed<Taking<List, Position, Value>, Position, Value>;

/**
 * The result for a subject's tag: `number` for `{ kind: "count" }`, where `Results` is
 * `{ count: number }`.
 */
type Answer<Results, On, Value> = Results[Value[On & keyof Value] & keyof Results];

/** The signature `F`, for a subject of any type within `Value`, and with the result for its tag. */
type Answering<F, On, Results, Value> = <const Subject extends Value>(
  this: ThisParameterType<F>,
  ...args: Replace<ArgumentsOf<F>, PositionIn<F>, Subject>
) => Answer<Results, On, Subject>;

/**
 * The signature `F`, with a result that depends on the subject's tag. `Results` has a type for each
 * tag, and a tag that it leaves out keeps the result of `F`.
 */
export type ResultByTag<
  F extends Signature,
  Field extends keyof Declared<F>,
  Results extends Record<Exclude<keyof Results, Declared<F>[Field]>, never>,
  All = Results & Record<Exclude<Declared<F>[Field] & PropertyKey, keyof Results>, ResultOf<F>>,
> = Answering<F, Field, All, Declared<F>> & { readonly "~results"?: [F, Field, All] };

/**
 * A handler for subjects of the type `Value`: `HandlerFor<Area, Circle>` is
 * `(value: Circle) => number`.
 */
export type HandlerFor<F, Value> = ["~results", F] extends [
  keyof F,
  { "~results"?: [infer Base, infer On, infer Results] },
]
  ? true extends IsUnion<Value[On & keyof Value]>
    ? Answering<Base, On, Results, Value>
    : Narrowed<Base, PositionIn<Base>, Value, Answer<Results, On, Value>>
  : IsComputed<F> extends true
    ? Narrowed<F, number, never>
    : IsOverloaded<F> extends true
      ? OverloadHandler<Overloads<F>, PositionIn<F>, Value>
      : Narrowed<F, PositionIn<F>, Value>;

/**
 * Where only a subtype can say what else comes with a tag, a handler may name one: a method's
 * parameters may be narrower than those that it is compared with. The second part holds the other
 * parameters to the usual check, and its type parameter keeps it from typing bare ones.
 */
type SubtypeHandler<H, Strict> = {
  method(this: ThisParameterType<H>, ...args: ArgumentsOf<H>): ResultOf<H>;
}["method"] &
  (<_Unused>(this: ThisParameterType<H>, ...args: ArgumentsOf<Strict>) => ResultOf<H>);

/**
 * Where the declared type has no room for a key, such as `number` for `Money`, the handler gets that
 * key's own type. The error is then at the call, and shows what to widen. A tag may be misspelt.
 */
type Undeclared<K> = K extends Tagged<unknown, unknown> | Literal<unknown> ? never : Instance<K>;

/** What a handler gets. In generic code it is all that is sure of that, as an `if` would give it. */
type Given<T, K> = {
  known: Or<Match<T, K>, Undeclared<K>>;
  generic: Match<T, K> &
    Instance<K> &
    ([K] extends [Tagged<infer On, readonly (infer Tag)[]>] ? Extracted<T, PathOf<On>, Tag> : T);
}[Stage<Match<T, K>>];

/** A handler for the key `K`: `Handler<Show, DateConstructor>` is `(value: Date) => string`. */
export type Handler<F, K, Plain = HandlerFor<F, Given<Declared<F>, K>>> =
  | Plain
  | ([K, IsComputed<F> | IsOverloaded<F>] extends [Tagged<infer On, readonly [infer Tag]>, false]
      ? [HasSubtypes<Declared<F>, PathOf<On>, Tag>] extends [true]
        ? SubtypeHandler<Plain, HandlerFor<F, never>>
        : never
      : never);

/** A wrapper for several signatures. Their results differ, so it can return only what `next` has returned. */
export type WrapAny<
  Args extends unknown[],
  Name,
  Result = { readonly "~resultOfNext": unknown },
> = (next: (...args: Args) => Result, name: Name) => (...args: Args) => Result;

/** What `around` takes. No arrow function could have all the overloads of a signature. */
export type Wrap<F> =
  IsOverloaded<F> extends true ? WrapAny<unknown[], string> : (next: F, name: string) => F;
