// A set of operations, and its methods.
import type { CheckedField } from "../cases.js";
import type { Chain, GenericOptions, In, MissingHandlersFor, RegisterOptions } from "../generic.js";
import type { Field, Key } from "../keys.js";
import type { ArgumentsOf, Signature, WrapAny } from "../signatures.js";
import type { SetCases, SetHandlers, SetKey } from "./handlers.js";
import type {
  Each,
  EntryPointIn,
  EntryPointOf,
  LeftIn,
  MethodName,
  NamesOf,
  SignatureOf,
  SubjectOf,
} from "./members.js";
import type { SetPlugIns } from "./plug-ins.js";
import type { AfterKey, AfterPlugIns, AfterTable, NewSet } from "./results.js";

/** What a set's factory is given. As for a generic, it has no name. */
type Tools<Set> = [
  {
    /** The set that the call came through. */
    self: Set;
    /** For each operation, a function that calls what ranks after this handler. */
    next: { readonly [Name in NamesOf<Set>]: SignatureOf<Set[Name]> };
  },
][0];

/** The names of the operations that have cases left, such as `"width"`. */
type Incomplete<Set, Name = NamesOf<Set>> = Name extends keyof Set
  ? [LeftIn<Set[Name]>] extends [never]
    ? never
    : Name
  : never;

/** The type of `exhaustive`: a function, or else one such as `MissingHandlersFor<{ width: Money }>`. */
type Exhaustive<Set> = [Incomplete<Set>] extends [never]
  ? (() => Set) & MissingHandlersFor<never>
  : MissingHandlersFor<{ [Name in Incomplete<Set>]: LeftIn<Set[Name & keyof Set]> }>;

/** The methods of every set. It is a class so that `{ ...core }` leaves them out, as it does when it runs. */
export declare class AnySet {
  /** A call of it compiles only if every operation covers its subject's declared type. */
  get exhaustive(): Exhaustive<this>;

  /**
   * Adds a handler for a key to each operation that is named. It must name all that do not cover the
   * key yet.
   *
   * @example
   * core.register(Money, { width: () => 6, print: (sum) => sum.format() });
   */
  register<const K, Given = {}>(
    key: SetKey<EntryPointIn<this>, SubjectOf<Each<this>>, K>,
    handlers: SetHandlers<Each<this>, K, Given>,
    options?: RegisterOptions,
  ): AfterKey<this, K, Given>;

  /**
   * The same, for the handlers that a factory returns. It runs once for each set that uses it.
   *
   * @example
   * core.extend().registerWith(Money, ({ next }) => ({ width: (sum) => next.width(sum) + 1 }));
   */
  registerWith<const K, Given = {}>(
    key: SetKey<EntryPointIn<this>, SubjectOf<Each<this>>, K>,
    factory: (context: Tools<this>) => SetHandlers<Each<this>, K, Given>,
    options?: RegisterOptions,
  ): AfterKey<this, K, Given>;

  /**
   * Adds a table that has an object of handlers for each tag, or the table that a factory returns.
   *
   * @example
   * core.registerCases("kind", { text: { width: ({ value }) => value.length, print: String } });
   */
  registerCases<
    const On extends In<EntryPointIn<this>, Field, PropertyKey>,
    Given = {},
    Made = {},
    IfFunction = never,
  >(
    field: CheckedField<SubjectOf<Each<this>>, On>,
    cases: SetCases<Tools<this>, Each<this>, On, Given, Made, IfFunction>,
    options?: RegisterOptions,
  ): AfterTable<this, On, Given, Made>;

  /**
   * Lets each operation use the one of its name in another set, or in each of a list of sets.
   *
   * @example
   * const { print } = core.extend().use([money, tables]).exhaustive();
   */
  use<const PlugIns = never>(
    plugIn: SetPlugIns<this, PlugIns>,
    options?: RegisterOptions,
  ): AfterPlugIns<this, PlugIns>;

  /**
   * Wraps every call of each operation. `wrap` runs once for each, and is given its name.
   *
   * @example
   * core.extend().around((next, name) => (...args) => (counts[name]++, next(...args)));
   */
  // `Ignored` is as for a generic.
  around<Ignored = never>(
    wrap: WrapAny<ArgumentsOf<Each<this>["signature"]>, NamesOf<this>> | NoInfer<Ignored>,
    options?: Pick<RegisterOptions, "id" | "signal">,
  ): this;

  /** Makes a set of a child of each operation. With the name `money`, `print` is `money.print`. */
  extend(options?: GenericOptions): this;
}

/** The methods of a set of the main entry's generics. */
declare class MainSet extends AnySet {
  /** Removes each operation's own handler for a key, and says whether any had one. */
  unregister(key: Key<SubjectOf<Each<this>>>): boolean;

  /** In each operation, ranks `a` ahead of `b` or, with no `b`, ahead of everything else. */
  prefer(a: Key<SubjectOf<Each<this>>>, b?: Key<SubjectOf<Each<this>>>): this;
}

/**
 * A set with these operations, each given as its signature or as a generic's type:
 * `Operations<{ width: (node: Node) => number; print: Generic<Print> }>`.
 */
export type Operations<Members> = {
  readonly [Name in keyof Members]: "~chain" extends keyof Members[Name]
    ? Members[Name]
    : Chain<EntryPointOf<Members[keyof Members]>, Extract<Members[Name], Signature>, []>;
} & In<EntryPointOf<Members[keyof Members]>, MainSet, AnySet>;

/** What `operations` takes. For a mistake it has a sentence in the member's place. */
export type Generics<Given> = {
  [Name in keyof Given]: Name extends MethodName
    ? "this is the name of a method of a set"
    : Name extends `~${string}`
      ? unknown
      : "~chain" extends keyof Given[Name]
        ? Given[Name]
        : "an operation must be a generic";
};

/** The type of {@link operations}. */
export type MakeOperations = <Given extends Generics<Given>>(generics: Given) => NewSet<Given>;
