// What a generic's signature says of its subject, and so of its handlers.
import type { Tagged } from "./keys.js";
import type { Match } from "./match.js";
import type { Objects } from "./narrowing.js";
import type { HasSubtypes, PathOf } from "./tags.js";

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

/** The position of the subject among the arguments, or `number` if it is not known. */
export type PositionIn<F> = "~on" extends keyof F
  ? F extends On<infer Position>
    ? Position
    : 0
  : 0;

type Rest<Args> = Args extends readonly [unknown?, ...infer Others] ? Others : [];

/** The type of the argument at a position. */
type ArgumentAt<F, Position> = Position extends 0
  ? F extends (value: infer Value, ...rest: never) => unknown
    ? Value
    : never
  : F extends (...args: infer Args) => unknown
    ? number extends Position
      ? unknown
      : Args[Position & keyof Args]
    : never;

/** One signature of an overloaded function. */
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

type NoAny<T> = unknown extends T ? unknown : T;

/** The declared type of a signature's subject, over all its overloads. */
export type Declared<F> =
  IsComputed<F> extends true
    ? F extends By<infer Subject>
      ? NoAny<Subject>
      : never
    : NoAny<ArgumentAt<IsOverloaded<F> extends true ? Overloads<F>[number] : F, PositionIn<F>>>;

/** A fallback may ignore its argument, but the generic still takes one. */
export type WithValue<F> = F extends (this: infer This, ...args: infer Args) => infer Result
  ? Args extends []
    ? unknown extends This
      ? (value?: unknown) => Result
      : (this: This, value?: unknown) => Result
    : F
  : F;

/** The parameters, with `Value` at a later position. Those before it are sure to be there. */
type Replace<
  Args extends unknown[],
  Position,
  Value,
  Before extends unknown[] = [],
> = number extends Position
  ? Args
  : Before["length"] extends Position
    ? [...before: Before, subject: Value, ...rest: Rest<Args>]
    : Replace<Rest<Args>, Position, Value, [...before: Before, argument: Args[0]]>;

/** One signature, with `Value` as the type of its subject. */
type Narrowed<F, Position, Value> = F extends (
  this: infer This,
  ...args: infer Args
) => infer Result
  ? Overload<
      This,
      Position extends 0 ? [value: Value, ...rest: Rest<Args>] : Replace<Args, Position, Value>,
      Result
    >
  : never;

type ArgumentsOf<F> = F extends (...args: infer Args) => unknown ? Args : never;
type ResultOf<F> = F extends (...args: never) => infer Result ? Result : never;
type ItemAt<Args, Index> = Args extends unknown
  ? Index extends keyof Args
    ? Args[Index]
    : undefined
  : never;
type Widened<Args extends unknown[], All> = {
  [Index in keyof Args]: Args[Index] | ItemAt<All, Index>;
};

/** Overloads with one type of subject, as one signature that takes the arguments of any of them. */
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
  ? ForEach<List, Position, Value>
  : Narrowed<Taking<List, Position, Value>, Position, Value>;

/** A handler for subjects of the type `Value`, in a generic with the signature `F`. */
export type HandlerFor<F, Value> =
  IsComputed<F> extends true
    ? Narrowed<F, number, never>
    : IsOverloaded<F> extends true
      ? OverloadHandler<Overloads<F>, PositionIn<F>, Value>
      : Narrowed<F, PositionIn<F>, Value>;

/** A method's parameters may be narrower than those that it is compared with. */
type AsMethod<H> = H extends (this: infer This, ...args: infer Args) => infer Result
  ? { method(this: This, ...args: Args): Result }["method"]
  : never;

/** The type parameter keeps an intersection with it from typing a handler's bare parameters. */
type AsGeneric<H> = H extends (this: infer This, ...args: infer Args) => infer Result
  ? <_Unused>(this: This, ...args: Args) => Result
  : never;

/**
 * Where only a subtype can say what else comes with a tag, a handler may name one for its `Value`.
 * The second part holds its other parameters to the usual check.
 */
export type SubtypeHandler<F, Path, Tag, Value> = [
  IsComputed<F> | IsOverloaded<F>,
  HasSubtypes<Objects<Declared<F>>, Path, Tag>,
] extends [false, true]
  ? AsMethod<HandlerFor<F, Value>> & AsGeneric<HandlerFor<F, never>>
  : never;

/** A handler for the key `K`. */
export type Handler<F, K> =
  | HandlerFor<F, Match<Declared<F>, K>>
  | ([K] extends [Tagged<infer Field, readonly [infer Tag]>]
      ? SubtypeHandler<F, PathOf<Field>, Tag, Match<Declared<F>, K>>
      : never);
