// The `"~key"` members exist only for the compiler. They tell the kinds of key apart, and carry
// the types that `Match` and `Unhandled` work from.

/** Any class: abstract ones, ES5 ones and those with a private constructor too. */
export type Class = Function;

/** Any key that is not a class, `null` or a union. */
export interface MadeKey<Description, Declared = unknown> {
  readonly "~key": Description;
  readonly "~declared": (value: Declared) => void;
  /** The key's label, as messages show it. */
  toString(): string;
}

/** One part of a key's description, such as its `"class"`. */
export type Part<Description, Name> = Description[Name & keyof Description];

/** Anything that a handler can be registered for. An array is the union of its members. */
export type Key<Declared = unknown> =
  Class | null | MadeKey<object, Declared> | readonly Key<Declared>[];

/** The members of a union of keys, however deep. */
export type Singles<K> = K extends readonly (infer Member)[]
  ? readonly Function[] extends K
    ? Function
    : Singles<Member>
  : K;

/** The type of {@link Nullish}. */
export interface NullishKey extends MadeKey<{ kind: "nullish" }> {}

/** The type of {@link PlainObject}. */
export interface PlainObjectKey extends MadeKey<{ kind: "plain" }> {}

/** What {@link exact} returns. */
export interface Exact<C> extends MadeKey<{ kind: "exact"; class: C }> {}

/** What {@link subclassOf} returns. */
export interface SubclassOf<C> extends MadeKey<{ kind: "subclass"; class: C }> {}

/** What {@link literal} returns. */
export interface Literal<Values> extends MadeKey<{ kind: "literal"; values: Values }> {}

/** The name of a field, an index, or a path of them: `"kind"`, `0` or `["path", 0]`. */
export type Field = PropertyKey | readonly PropertyKey[];

/** What {@link tagged} returns. */
export interface Tagged<Field, Values> extends MadeKey<{
  kind: "tagged";
  field: Field;
  values: Values;
}> {}

/** What {@link when} returns. `Declared` is the parameter type that the predicate relies on. */
export interface Guarded<K, Narrowed = unknown, Declared = unknown> extends MadeKey<
  { kind: "guarded"; key: K; narrowed: Narrowed },
  Declared
> {}

/** No value has this type. It tells a `when` among the arguments what the declared type is. */
export type Context<Declared> = Guarded<never, unknown, Declared>;

/** What {@link allOf} returns. `Declared` is the parameter type that its guards rely on. */
export interface AllOf<Keys, Declared = unknown> extends MadeKey<
  { kind: "all"; keys: Keys },
  Declared
> {}

/** The classes whose instances are boxed primitives. */
export type Wrapper =
  | StringConstructor
  | NumberConstructor
  | BooleanConstructor
  | BigIntConstructor
  | SymbolConstructor;

/** What {@link boxed} returns. */
export interface Boxed<W> extends MadeKey<{ kind: "boxed"; wrapper: W }> {}

/** A key for values that have certain members, or whose class has joined it. */
export interface Protocol<T> extends MadeKey<{ kind: "protocol"; type: T }> {
  /** The name that messages use. */
  readonly name: string;
  /** Makes `value instanceof` the protocol work, and narrow. */
  [Symbol.hasInstance](value: unknown): value is T;
  /**
   * Returns the value if it conforms, and otherwise throws a `ProtocolError` that lists what is
   * missing.
   */
  assert(value: unknown): T;
  /** Makes these classes and their subclasses conform, at once and in every generic. */
  register(...classes: Class[]): Protocol<T>;
}

/** An object with the method `Symbol[Name]`, where the consumer's TypeScript knows that symbol. */
export type WithSymbolMethod<Name extends string, Result> = SymbolConstructor extends {
  readonly [_ in Name]: infer Method extends symbol;
}
  ? Record<Method, () => Result>
  : object;

type MemberOf<T> = unknown extends T ? PropertyKey : keyof T;

/**
 * What {@link protocol} takes. Listing `methods` or `properties`, even none, makes it structural.
 */
export interface ProtocolOptions<T = unknown> {
  /** Members that must be functions. */
  methods?: readonly MemberOf<T>[] | undefined;
  /** Members that must be present. */
  properties?: readonly MemberOf<T>[] | undefined;
  /** Protocols that every conforming value conforms to as well. */
  extends?: readonly Protocol<unknown>[] | undefined;
}
