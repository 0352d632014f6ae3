import type { CasesArgument, CheckedField, Sure } from "./cases.js";
import type { LeftBy } from "./coverage.js";
import type { HandlerArgument, KeyArgument, MiniKeyArgument } from "./key-argument.js";
import type { Class, Field, Key } from "./keys.js";
import type { Fitting } from "./plug-in.js";
import type { Declared, Handler, Signature, Wrap } from "./signatures.js";
import type { Stage } from "./stage.js";
import type { AfterPlugIn, Lacks, Recorded, Table } from "./steps.js";

/** What {@link singledispatch} and `extend` take. */
export interface GenericOptions {
  /** The generic's `name`, which messages use. */
  name?: string | undefined;
}

/** What this library uses of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener?(type: "abort", listener: () => void): void;
}

/** What `register`, `registerWith`, `registerCases` and `use` take. */
export interface RegisterOptions {
  /** Put the new handler on top of the one that the key has, which is then its `next`. Not with `replace`. */
  stack?: boolean | undefined;
  /** Replace this generic's own handler for the key. With an `id` or a signal, that one returns when this call goes. */
  replace?: boolean | undefined;
  /** An `AbortSignal`. Aborting it takes the call back, as if it had never been made. */
  signal?: Signal | undefined;
  /** The call takes the place of this generic's earlier call with this id, which is taken back. */
  id?: string | undefined;
}

/** One line of an {@link Explanation}. */
export interface Step {
  /** The key, or `undefined` for a wrapper and for the fallback. */
  readonly key: Key | undefined;
  /** The key's name. */
  readonly label: string;
  /** Why it applies. */
  readonly reason: string;
  /** Whether a call would run it, pass over it, or throw because of it. A wrapper is `"around"`. */
  readonly status: "chosen" | "shadowed" | "tied" | "around";
}

/** What `explain` returns. */
export interface Explanation {
  /** The wrappers of `around`, every applicable key in rank order, then the fallback. */
  readonly steps: readonly Step[];
  /** The steps as a table. */
  toString(): string;
}

/**
 * `exhaustive` has this type while some cases have no handler. Calling what can only be constructed
 * is the one error that opens with the type's name, and that is reported where the chain begins.
 */
export interface MissingHandlersFor<_Cases> {
  new (unreachable: never): never;
}

/**
 * What a chain lacks of `T`, as an error shows it: `MissingHandlersFor<Square>`, or `never` if it
 * lacks nothing.
 */
export type Complaint<T, Done> =
  LeftBy<T, Done> extends infer Left
    ? [Left] extends [never]
      ? never
      : MissingHandlersFor<Left>
    : never;

/**
 * Whether a chain covers `T`. For a type parameter such as `T extends Shape`, the compiler asks
 * this of `Shape`.
 */
type Verdict<T, Done> = T extends unknown
  ? [LeftBy<T, Done>] extends [never]
    ? "complete"
    : "incomplete"
  : never;

/** A chain that begins with the annotation `Generic<F, never>` is complete, whatever `F` is. */
type Beginning<Done> = [Done] extends [[infer First extends Lacks<unknown, never>, ...unknown[]]]
  ? unknown extends First
    ? "other"
    : "complete"
  : "other";

/** The type of `exhaustive`. It is a look-up, because the compiler would infer through a conditional type, and slowly. */
type Exhaustive<Result, T, Done = []> = {
  complete: (() => Result) & MissingHandlersFor<never>;
  other: Checked<Result, T, Done>;
}[Beginning<Done>];

/**
 * The type of `exhaustive` by what the chain leaves: a function, or else
 * `MissingHandlersFor<Square>`.
 */
export type Checked<Result, T, Done> = {
  known: [LeftBy<T, Done>] extends [never]
    ? (() => Result) & MissingHandlersFor<never>
    : MissingHandlersFor<LeftBy<T, Done>>;
  generic: { complete: () => Result; incomplete: MissingHandlersFor<T> }[Verdict<T, Done>];
}[Stage<T>];

export type EntryPoint = "main" | "mini";

/**
 * Picks what differs between the entry points: `In<"mini", A, B>` is `B`. Unlike a conditional
 * type, it hides nothing from inference.
 */
export type In<E extends EntryPoint, Main, Mini> = { main: Main; mini: Mini }[E];

/** A generic of either entry point, such as `GenericWith<F, Done>` for `"main"`. */
export type Chain<E extends EntryPoint, F, Done extends unknown[]> = In<
  E,
  GenericWith<F, Done>,
  MiniGenericWith<F, Done>
>;

/** What a factory is given. A named type would keep a generic from fitting a wider signature. */
type Tools<F, E extends EntryPoint = "main"> = [
  {
    /** The generic that the call came through. */
    self: Chain<E, F, []>;
    /** Calls what ranks after this handler. */
    next: F;
  },
][0];

/** A generic of either entry point, with the signature `G` and these steps in its chain. */
type PlugIn<G, Steps> = {
  extend(): G & { readonly "~chain"?: Carries<G, unknown> };
  readonly "~chain"?: Carries<G, Steps>;
};

/** Holds types for the compiler to infer. It has no members, so it never keeps one chain from fitting another. */
export interface Carries<_Signature, _Steps> {}

/** What each member of a list must be, as it would have to by itself. */
type EachFitting<F, List> = {
  [Index in keyof List]: List[Index] extends PlugIn<infer G, infer _Steps>
    ? Fitting<F, G, unknown>
    : PlugIn<Signature, []>;
};

/**
 * What `use` takes: a generic that fits, or a list of them. The condition always holds. It makes an
 * error show what is wrong with the plug-in, and not this name.
 */
export type PlugInArgument<_E extends EntryPoint, F, G, Theirs, List> = [G] extends [unknown]
  ? Fitting<F, G, PlugIn<G, Theirs>> | (List & NoInfer<EachFitting<F, List>>)
  : never;

/** A chain's steps after it has used each member of a tuple in turn. */
type AfterList<F, Done extends unknown[], List> = [List] extends [
  readonly [PlugIn<infer G, infer Theirs>, ...infer Others],
]
  ? AfterList<F, AfterPlugIn<F, Done, G, Theirs>, Others>
  : Done;

/** A plug-in's steps. A type argument may say what it lacks in their place: `use<Area, Square>`. */
type StepsOf<G, Theirs> = [Theirs] extends [never]
  ? [Lacks<G, never>]
  : Theirs[] extends ([] | [unknown, ...unknown[]])[]
    ? Theirs
    : [Lacks<G, Theirs>];

/**
 * A chain's steps after `use`. A list of unknown length adds none. The compiler puts `any` for the
 * type arguments when it compares two generics, and must not follow a list that never ends. The
 * `infer` makes it write this name, and none of its parts, in the declarations of generic code.
 */
export type AfterUse<_E extends EntryPoint, F, Done extends unknown[], G, Theirs, List> = (
  unknown extends List
    ? [...Done, List]
    : [List] extends [readonly [unknown, ...unknown[]]]
      ? AfterList<F, Done, List>
      : AfterPlugIn<F, Done, G, StepsOf<G, Theirs>>
) extends infer Steps extends unknown[]
  ? Steps
  : never;

/** The members of both entry points. */
interface SharedMembers<F, Done extends unknown[], E extends EntryPoint> {
  /** A call of it compiles only if the keys in this chain cover the subject's declared type. */
  exhaustive: Exhaustive<Chain<E, F, Done>, Declared<F>, Done>;

  /**
   * Adds a handler for a key. A call that fails changes nothing.
   *
   * @throws `DuplicateHandlerError` if the key has another handler, without `stack` or `replace`.
   * @example
   * show.register([Number, BigInt], (n) => n.toLocaleString("en"));
   */
  register<const K, Given = never>(
    key: In<E, KeyArgument<F, K>, MiniKeyArgument<F, K>>,
    handler: HandlerArgument<F, K, Given>,
    options?: RegisterOptions,
  ): Chain<E, F, [...Done, Recorded<K>]>;

  /**
   * Adds a handler that recurses or delegates. `self` is the generic that the call came through,
   * and `next` calls what ranks after this handler. The factory runs once for each generic that
   * uses it.
   *
   * @example
   * show.registerWith(Array, ({ self }) => (items) => items.map((item) => self(item)).join());
   */
  registerWith<const K>(
    key: In<E, KeyArgument<F, K>, MiniKeyArgument<F, K>>,
    factory: (context: Tools<F, E>) => NoInfer<Handler<F, K>>,
    options?: RegisterOptions,
  ): Chain<E, F, [...Done, Recorded<K>]>;

  /**
   * Adds a handler for each entry of a table, under `tagged(field, name)`: all of them or none. In
   * place of the table it takes a factory of one, which works as that of `registerWith` does.
   *
   * @example
   * area.registerCases("kind", { circle: ({ radius }) => 3 * radius ** 2, dot: () => 0 });
   */
  registerCases<
    const On extends In<E, Field, PropertyKey>,
    Given = {},
    Made = {},
    IfFunction = never,
  >(
    field: CheckedField<Declared<F>, On>,
    cases: CasesArgument<Tools<F, E>, F, On, Given, Made, IfFunction>,
    options?: RegisterOptions,
  ): Chain<E, F, [...Done, Table<On, Sure<Given> | Sure<Made>>]>;

  /**
   * Registers the handlers and preferences of another generic, as they are now: all of them or
   * none. It takes neither that one's fallback nor what it inherits from an ancestor of both. A
   * list of plug-ins is one call.
   *
   * @throws `DuplicateHandlerError` if a key has another handler, without `stack` or `replace`.
   * @example
   * const total = area.extend().use([circles, squares]).exhaustive();
   */
  use<G = F, Theirs = [], const List extends readonly unknown[] = []>(
    plugIn: PlugInArgument<E, F, G, Theirs, List>,
    options?: RegisterOptions,
  ): Chain<E, F, AfterUse<E, F, Done, G, Theirs, List>>;

  /**
   * Wraps every call, outside all keys. `wrap` runs once for each generic, with a function that
   * dispatches and the generic's name. A later wrapper goes outside an earlier one.
   *
   * @example
   * const traced = show.extend().around((next, name) => (value) => `${name}: ${next(value)}`);
   */
  // The compiler puts `any` for `Ignored` when it compares two generics, so one still fits a wider signature.
  around<Ignored = never>(
    wrap: Wrap<F> | NoInfer<Ignored>,
    options?: Pick<RegisterOptions, "id" | "signal">,
  ): Chain<E, F, Done>;

  /**
   * Makes a child generic. It sees this one's handlers and preferences, later ones too, and its own
   * never reach this one.
   *
   * @example
   * const showShort = show.extend().register(Date, () => "a date");
   */
  extend(options?: GenericOptions): Chain<E, F, Done>;

  /** Only for the compiler: what the chain leaves of the declared type, and of any other. */
  readonly "~missing"?: MissingHandlersFor<LeftBy<Declared<F>, Done>>;
  readonly "~leaves"?: <T>(cases: T) => 0 extends 1 & T ? unknown : Complaint<T, Done>;
  readonly "~chain"?: Carries<F, Done>;
}

/** The members of a {@link Generic}. */
interface GenericMembers<F, Done extends unknown[]> extends SharedMembers<F, Done, "main"> {
  /** Removes this generic's own handler for a key, and says whether there was one. */
  unregister(key: Key<Declared<F>>): boolean;

  /**
   * Ranks `a` ahead of `b` wherever both apply or, with no `b`, ahead of everything else.
   *
   * @throws `TypeError` if that makes a cycle.
   * @example
   * show.prefer(Thenable, Iterable);
   */
  prefer(a: Key<Declared<F>>, b?: Key<Declared<F>>): GenericWith<F, Done>;

  /**
   * The function that a call would run for this subject, or `undefined` if there is none.
   *
   * @throws `AmbiguousDispatchError` on a tie.
   */
  resolve(value: Declared<F>): F | undefined;

  /** As `resolve`, for instances of a class. Keys that look at the value itself do not count. */
  dispatch(type: Class): F | undefined;

  /**
   * Lists every key that applies to a subject, in rank order. It runs no handler.
   *
   * @example
   * console.log(String(show.explain([1, 2])));
   */
  explain(value: unknown): Explanation;

  /** Each key that the generic answers to, with its top handler, as a live, read-only view. */
  readonly registry: ReadonlyMap<Key<never>, Signature>;
}

/**
 * What a chain of registrations returns. `Done` lists its keys, tables and plug-ins, as in
 * `GenericWith<Show, [DateConstructor, Table<"kind", "a" | "b">]>`.
 */
export type GenericWith<F, Done extends unknown[]> = F & GenericMembers<F, Done>;

/** The same for `singledispatch/mini`. */
export type MiniGenericWith<F, Done extends unknown[]> = F & SharedMembers<F, Done, "mini">;

/**
 * The steps that an annotation stands for: `[Lacks<Area, Square>]` for `Generic<Area, Square>`, and
 * none for `Generic<Area>`.
 */
export type Stated<F, Missing> = [Missing] extends [never]
  ? [Lacks<F, never>]
  : Declared<F>[] extends Missing[]
    ? []
    : [Lacks<F, Missing>];

/** Lets generic code infer `Missing` from a chain. The default says nothing, so that the chain's steps do. */
type Lacking<Missing> = {
  readonly "~missing"?: unknown[] extends Missing[] ? unknown : MissingHandlersFor<Missing>;
};

/**
 * A generic function with the signature `F`. `Missing` is the part of its subject's type that has
 * no handler yet, as in `Generic<Area, Square>`: all of it, unless you say otherwise.
 */
export type Generic<F extends Signature, Missing = unknown> = GenericWith<F, Stated<F, Missing>> &
  Lacking<Missing>;

/** A generic function from `singledispatch/mini`. Its type arguments are those of `Generic`. */
export type MiniGeneric<F extends Signature, Missing = unknown> = MiniGenericWith<
  F,
  Stated<F, Missing>
> &
  Lacking<Missing>;
