import type { CasesFactory, CasesIfAny, CheckedField, Unsure, WithoutCases } from "./cases.js";
import type { Unhandled } from "./coverage.js";
import type { KeyArgument, MiniKeyArgument } from "./key-argument.js";
import type { Class, Field, Key } from "./keys.js";
import type { Fitting, Uncovered } from "./plug-in.js";
import type { Declared, Handler, Signature } from "./signatures.js";

/** What {@link singledispatch} and `extend` take. */
export interface GenericOptions {
  /** The generic's `name`, which messages use. */
  name?: string | undefined;
}

/** What this library uses of an `AbortSignal`. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
}

/** What `register`, `registerWith`, `registerCases` and `use` take. */
export interface RegisterOptions {
  /** Replace this generic's own handler for the key, rather than throw `DuplicateHandlerError`. */
  replace?: boolean | undefined;
  /** An `AbortSignal`. Aborting it takes back what this call brought and no other has asked for. */
  signal?: Signal | undefined;
  /** The call takes the place of this generic's earlier call with this id, which is taken back. */
  id?: string | undefined;
}

/** One line of an {@link Explanation}. */
export interface Step {
  /** The key, or `undefined` for the fallback. */
  readonly key: Key | undefined;
  /** The key's name. */
  readonly label: string;
  /** Why it applies. */
  readonly reason: string;
  /** Whether a call would run it, pass over it, or throw because of it. */
  readonly status: "chosen" | "shadowed" | "tied";
}

/** What `explain` returns. */
export interface Explanation {
  /** Every applicable key in rank order, then the fallback. */
  readonly steps: readonly Step[];
  /** The steps as a table. */
  toString(): string;
}

/**
 * `exhaustive` has this type while some cases have no handler. Calling what can only be constructed
 * is the one error that opens with the type's name, and that is reported where the chain begins.
 */
interface MissingHandlersFor<_Cases> {
  new (unreachable: never): never;
}

type Exhaustive<Result, Missing> = [Missing] extends [never]
  ? (() => Result) & MissingHandlersFor<never>
  : MissingHandlersFor<Missing>;

export type Entry = "main" | "mini";

/** Picks what differs between the entry points. Unlike a conditional type, it hides nothing from inference. */
export type In<E extends Entry, Main, Mini> = { main: Main; mini: Mini }[E];

type Chain<E extends Entry, F extends Signature, Left> = In<
  E,
  Generic<F, Left>,
  MiniGeneric<F, Left>
>;

/** What a factory is given. */
interface Tools<F extends Signature, E extends Entry> {
  /** The generic that the call came through. */
  self: Chain<E, F, Declared<F>>;
  /** Calls what ranks after this handler. */
  next: F;
}

/** The members of both entry points. */
interface SharedMembers<F extends Signature, Missing, E extends Entry> {
  /**
   * Adds a handler for a key. A call that fails changes nothing.
   *
   * @throws `DuplicateHandlerError` if the key has another handler and `replace` is not set.
   * @example
   * show.register([Number, BigInt], (n) => n.toLocaleString("en"));
   */
  register<const K>(
    key: In<E, KeyArgument<F, K>, MiniKeyArgument<F, K>>,
    handler: NoInfer<Handler<F, K>>,
    options?: RegisterOptions,
  ): Chain<E, F, Unhandled<Missing, K>>;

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
  ): Chain<E, F, Unhandled<Missing, K>>;

  /**
   * Adds a handler for each entry of a table, under `tagged(field, name)`: all of them or none. In
   * place of the table it takes a factory of one, which works as that of `registerWith` does.
   *
   * @example
   * area.registerCases("kind", { circle: ({ radius }) => 3 * radius ** 2, dot: () => 0 });
   */
  registerCases<
    const On extends In<E, Field, string | symbol>,
    Names extends PropertyKey = never,
    MadeNames extends PropertyKey = never,
    Shape = {},
  >(
    field: CheckedField<Declared<F>, On>,
    cases:
      | CasesIfAny<F, On, Names, MadeNames, Shape>
      | CasesFactory<Tools<F, E>, F, On, MadeNames, Shape>,
    options?: RegisterOptions,
  ): Chain<E, F, WithoutCases<F, Missing, On, Exclude<Names | MadeNames, Unsure<Shape>>>>;

  /**
   * Registers the handlers and preferences of another generic, as they are now: all of them or
   * none. It takes neither that one's fallback nor what it inherits from an ancestor of both.
   *
   * @throws `DuplicateHandlerError` if a key has another handler and `replace` is not set.
   * @example
   * const total = area.extend().use(circles).use(squares).exhaustive();
   */
  use<G extends Signature = F, Left = Declared<G>>(
    plugIn: Fitting<F, G, { extend(): Chain<E, G, Left> } & In<E, unknown, { prefer?: never }>>,
    options?: RegisterOptions,
  ): Chain<E, F, Uncovered<Missing, Declared<G>, Left>>;

  /**
   * Makes a child generic. It sees this one's handlers and preferences, later ones too, and its own
   * never reach this one.
   *
   * @example
   * const showShort = show.extend().register(Date, () => "a date");
   */
  extend(options?: GenericOptions): Chain<E, F, Missing>;

  /** A call of it compiles only if the keys in this chain cover the subject's declared type. */
  exhaustive: Exhaustive<Chain<E, F, Missing>, Missing>;
}

/** The members of a {@link Generic}. */
interface GenericMembers<F extends Signature, Missing> extends SharedMembers<F, Missing, "main"> {
  /** Removes this generic's own handler for a key, and says whether there was one. */
  unregister(key: Key<Declared<F>>): boolean;

  /**
   * Ranks `a` ahead of `b` wherever both apply or, with no `b`, ahead of everything else.
   *
   * @throws `TypeError` if that makes a cycle.
   * @example
   * show.prefer(Thenable, Iterable);
   */
  prefer(a: Key<Declared<F>>, b?: Key<Declared<F>>): Generic<F, Missing>;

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

  /** This generic's own keys and handlers, as a live, read-only view. */
  readonly registry: ReadonlyMap<Key<never>, Signature>;
}

/**
 * A generic function with the signature `F`. `Missing` is the part of its subject's type
 * that the chain of registrations has not covered yet.
 */
export type Generic<F extends Signature, Missing = Declared<F>> = F & GenericMembers<F, Missing>;

/** A generic function from `singledispatch/mini`. Its type arguments are those of `Generic`. */
export type MiniGeneric<F extends Signature, Missing = Declared<F>> = F &
  SharedMembers<F, Missing, "mini">;
