// The types of `singledispatch/mini`: those of the main entry, for fewer keys and options.
import type { CasesFactory, CasesIfAny, CheckedField, Unsure, WithoutCases } from "./cases.js";
import type { Unhandled } from "./coverage.js";
import type { Exhaustive, GenericOptions, RegisterOptions } from "./generic.js";
import type { KeyArgument } from "./key-argument.js";
import type { MadeKey, NullishKey, PlainObjectKey } from "./keys.js";
import type { Fitting, Uncovered } from "./plug-in.js";
import type { Declared, Handler, Signature } from "./signatures.js";

/** `true` among its members if a key needs the main entry. */
type NeedsMain<K> = K extends readonly (infer Member)[]
  ? readonly Function[] extends K
    ? false
    : NeedsMain<Member>
  : K extends NullishKey | PlainObjectKey
    ? false
    : K extends MadeKey<object, never>
      ? true
      : K extends abstract new (...args: never) => unknown
        ? typeof Symbol.hasInstance extends keyof K
          ? true
          : false
        : false;

interface Verdicts<F, K> {
  false: KeyArgument<F, K>;
  true: 'this key needs the main entry: import from "singledispatch"';
}

type MiniKey<F, K> = [K, K] extends [never, never]
  ? K
  : Verdicts<F, K>[true extends NeedsMain<K> ? "true" : "false"];

/** What a factory is given. */
interface Tools<F extends Signature> {
  /** The generic that the call came through. */
  self: MiniGeneric<F>;
  /** Calls what ranks after this handler. */
  next: F;
}

/** The members of a {@link MiniGeneric}. */
interface MiniMembers<F extends Signature, Missing> {
  /** Adds a handler for a class, `null`, `Nullish`, `PlainObject`, or a union of those. */
  register<const K>(
    key: MiniKey<F, K>,
    handler: NoInfer<Handler<F, K>>,
    options?: RegisterOptions,
  ): MiniGeneric<F, Unhandled<Missing, K>>;

  /** Adds the handler that a factory makes from `self` and `next`. */
  registerWith<const K>(
    key: MiniKey<F, K>,
    factory: (context: Tools<F>) => NoInfer<Handler<F, K>>,
    options?: RegisterOptions,
  ): MiniGeneric<F, Unhandled<Missing, K>>;

  /** Adds a handler for each entry of a table. All the tables of one generic are on one field. */
  registerCases<
    const On extends string | symbol,
    Names extends PropertyKey = never,
    MadeNames extends PropertyKey = never,
    Shape = {},
  >(
    field: CheckedField<Declared<F>, On>,
    cases:
      CasesIfAny<F, On, Names, MadeNames, Shape> | CasesFactory<Tools<F>, F, On, MadeNames, Shape>,
    options?: RegisterOptions,
  ): MiniGeneric<F, WithoutCases<F, Missing, On, Exclude<Names | MadeNames, Unsure<Shape>>>>;

  /** Registers the handlers of another mini generic, as they are now: all of them or none. */
  use<G extends Signature = F, Left = Declared<G>>(
    plugIn: Fitting<F, G, { extend(): MiniGeneric<G, Left>; prefer?: never }>,
    options?: RegisterOptions,
  ): MiniGeneric<F, Uncovered<Missing, Declared<G>, Left>>;

  /** Makes a child generic. It sees this one's handlers, and its own never reach this one. */
  extend(options?: GenericOptions): MiniGeneric<F, Missing>;

  /** A call of it compiles only if the keys in this chain cover the subject's declared type. */
  exhaustive: Exhaustive<MiniGeneric<F, Missing>, Missing>;
}

/** A generic function from `singledispatch/mini`. Its type arguments are those of `Generic`. */
export type MiniGeneric<F extends Signature, Missing = Declared<F>> = F & MiniMembers<F, Missing>;
