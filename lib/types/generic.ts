import type { Unhandled } from "./coverage.js";
import type { Class, Guarded, Key } from "./keys.js";
import type { Match } from "./match.js";

/** Any function type. */
export type Signature = (...args: never) => unknown;

/** The declared type of a signature's first parameter. */
export type Declared<F> = F extends (value: infer Value, ...rest: never) => unknown
  ? unknown extends Value
    ? unknown
    : Value
  : never;

/** A fallback may ignore its argument, but the generic still takes one. */
export type WithValue<F> = F extends (this: infer This, ...args: infer Args) => infer Result
  ? Args extends []
    ? unknown extends This
      ? (value?: unknown) => Result
      : (this: This, value?: unknown) => Result
    : F
  : F;

type Rest<Args extends unknown[]> = Args extends [unknown?, ...infer Others] ? Others : [];

/** A handler for the key `K`, in a generic with the signature `F`. */
export type Handler<F, K> = F extends (this: infer This, ...args: infer Args) => infer Result
  ? unknown extends This
    ? (value: Match<Declared<F>, K>, ...rest: Rest<Args>) => Result
    : (this: This, value: Match<Declared<F>, K>, ...rest: Rest<Args>) => Result
  : never;

/** What {@link singledispatch} and `extend` take. */
export interface GenericOptions {
  /** The generic's `name`, which messages use. */
  name?: string | undefined;
}

/** What `register` and `registerWith` take. */
export interface RegisterOptions {
  /** Replace this generic's own handler for the key, rather than throw `DuplicateHandlerError`. */
  replace?: boolean | undefined;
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

/** The compile error of `exhaustive()` names this type, and so the cases that have no handler. */
interface MissingHandlersFor<Cases> {
  readonly "register a handler for": Cases;
}

/** A function that returns a boolean and constructs nothing was meant as a predicate. */
type Checked<K, Otherwise> = [K] extends [abstract new (...args: never) => unknown]
  ? Otherwise
  : [K] extends [(...args: never) => boolean]
    ? "a predicate is not a key: use when(key, predicate)"
    : Otherwise;

/** No value has this type. It tells a `when` in the arguments what the declared type is. */
type Context<F> = Guarded<never, unknown, Declared<F>>;

/** The members of a {@link Generic}. */
interface GenericMembers<F extends Signature, Missing> {
  /**
   * Adds a handler for a key. A call that fails changes nothing.
   *
   * @throws `DuplicateHandlerError` if the key has another handler and `replace` is not set.
   * @example
   * show.register([Number, BigInt], (n) => n.toLocaleString("en"));
   */
  register<const K extends Key<Declared<F>>>(
    key: K | Context<F>,
    handler: NoInfer<Checked<K, Handler<F, K>>>,
    options?: RegisterOptions,
  ): Generic<F, Unhandled<Missing, K>>;

  /**
   * Adds a handler that recurses or delegates. `self` is the generic that the call came through,
   * and `next` calls what ranks after this handler. The factory runs once for each generic that
   * uses it.
   *
   * @example
   * show.registerWith(Array, ({ self }) => (items) => items.map((item) => self(item)).join());
   */
  registerWith<const K extends Key<Declared<F>>>(
    key: K | Context<F>,
    factory: (context: { self: Generic<F>; next: F }) => NoInfer<Checked<K, Handler<F, K>>>,
    options?: RegisterOptions,
  ): Generic<F, Unhandled<Missing, K>>;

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
   * Makes a child generic. It sees this one's handlers and preferences, later ones too, and its own
   * never reach this one.
   *
   * @example
   * const showShort = show.extend().register(Date, () => "a date");
   */
  extend(options?: GenericOptions): Generic<F, Missing>;

  /**
   * The function that a call would run for this value, or `undefined` if there is none.
   *
   * @throws `AmbiguousDispatchError` on a tie.
   */
  resolve(value: Declared<F>): F | undefined;

  /** As `resolve`, for instances of a class. Keys that look at the value itself do not count. */
  dispatch(type: Class): F | undefined;

  /**
   * Lists every key that applies to a value, in rank order. It runs no handler.
   *
   * @example
   * console.log(String(show.explain([1, 2])));
   */
  explain(value: unknown): Explanation;

  /** This generic's own keys and handlers, as a live, read-only view. */
  readonly registry: ReadonlyMap<Key<never>, Signature>;

  /** Compiles only if the keys registered in this chain cover the declared parameter type. */
  exhaustive(
    this: [Missing] extends [never] ? unknown : MissingHandlersFor<Missing>,
  ): Generic<F, Missing>;
}

/**
 * A generic function with the signature `F`. `Missing` is the part of its first parameter's type
 * that the chain of registrations has not covered yet.
 */
export type Generic<F extends Signature, Missing = Declared<F>> = F & GenericMembers<F, Missing>;
