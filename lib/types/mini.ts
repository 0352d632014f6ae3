// The types of `singledispatch/mini`: those of the main entry, for fewer keys and options.
import type { CasesIfAny, CheckedField, WithoutCases } from "./cases.js";
import type { Unhandled } from "./coverage.js";
import type { Exhaustive, RegisterOptions } from "./generic.js";
import type { KeyArgument } from "./key-argument.js";
import type { MadeKey, NullishKey, PlainObjectKey } from "./keys.js";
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

type Options = Pick<RegisterOptions, "replace">;

/** The members of a {@link MiniGeneric}. */
interface MiniMembers<F extends Signature, Missing> {
  /** Adds a handler for a class, `null`, `Nullish`, `PlainObject`, or a union of those. */
  register<const K>(
    key: [K, K] extends [never, never]
      ? K
      : Verdicts<F, K>[true extends NeedsMain<K> ? "true" : "false"],
    handler: NoInfer<Handler<F, K>>,
    options?: Options,
  ): MiniGeneric<F, Unhandled<Missing, K>>;

  /** Adds a handler for each entry of a table. All the tables of one generic are on one field. */
  registerCases<const On extends string | symbol, Names extends PropertyKey = never>(
    field: CheckedField<Declared<F>, On>,
    cases: CasesIfAny<F, On, Names, never>,
    options?: Options,
  ): MiniGeneric<F, WithoutCases<F, Missing, On, Names>>;

  /** A call of it compiles only if the keys in this chain cover the subject's declared type. */
  exhaustive: Exhaustive<MiniGeneric<F, Missing>, Missing>;
}

/** A generic function from `singledispatch/mini`. Its type arguments are those of `Generic`. */
export type MiniGeneric<F extends Signature, Missing = Declared<F>> = F & MiniMembers<F, Missing>;
