// The type of the key that `register` takes. For a likely mistake it is a sentence, so that the
// compiler underlines the key and its error says what to write.
import type { Context, Key, Singles } from "./keys.js";
import type { Match } from "./match.js";
import type { Declared, Handler, IsComputed, ResultOf, Signature } from "./signatures.js";

/** The type of the argument, by what `Verdict` says of the key: `"em"` is a `"primitive"`. */
interface Verdicts<F, K> {
  // The second part lets an editor, which looks again once `K` is known, find the declared type.
  key: K | Key<Declared<F>>;
  other: Key<Declared<F>>;
  primitive: "a primitive is not a key: use literal(value), or a class such as String";
  predicate: "a predicate is not a key: use when(key, predicate) or when(predicate)";
  unreachable: "this key matches nothing that `by` returns" | Context<Declared<F>>;
}

/**
 * What kind of argument `K` is. A function such as `(x) => !x`, which returns a boolean and
 * constructs nothing, was meant as a predicate.
 */
type Verdict<F, K> = K extends string | number
  ? "primitive"
  : [Function, K] extends [K, Function]
    ? "key"
    : K extends abstract new (...args: never) => unknown
      ? Reachable<F, K>
      : K extends (...args: never) => boolean
        ? "predicate"
        : K extends Key<Declared<F>>
          ? Reachable<F, K>
          : "other";

/** Elsewhere such a key gives its handler a `never`. With `by`, no parameter could show it. */
type Reachable<F, K> =
  IsComputed<F> extends true
    ? [Match<Declared<F>, K>] extends [never]
      ? "unreachable"
      : "key"
    : "key";

/**
 * The type of the key that `register` takes: `DateConstructor` for `Date`, and a sentence for a
 * mistake. The first branch holds while `K` is being inferred, and its check is a pair so as not to
 * narrow `K`. The second is a look-up, which the compiler can follow even where `K` is a type
 * parameter.
 */
export type KeyArgument<F, K> = [K, K] extends [never, never]
  ? K | Context<Declared<F>>
  : Verdicts<F, K>[Verdict<F, K>];

/** Has `true` among its members if a key is a class with a `Symbol.hasInstance`. */
type HasHook<K> = K extends abstract new (...args: never) => unknown
  ? typeof Symbol.hasInstance extends keyof K
    ? true
    : false
  : false;

/** The type of the key that mini's `register` takes: any but a class with a hook. */
export type MiniKeyArgument<F, K> = [K, K] extends [never, never]
  ? K | Context<Declared<F>>
  : {
      false: KeyArgument<F, K>;
      true: "mini takes a class that has a Symbol.hasInstance only as when(Class, () => true)";
    }[true extends HasHook<Singles<K>> ? "true" : "false"];

/**
 * Whether a function returns a function, as `({ next }) => (date) => next(date)` does, though the
 * generic returns none.
 */
type IsFactory<F, Given> =
  (() => never) extends ResultOf<F>
    ? false
    : [ResultOf<F>] extends [void]
      ? false
      : Given extends (...args: never) => infer Result
        ? [Result] extends [ResultOf<F>]
          ? false
          : [Result] extends [Signature]
            ? true
            : false
        : false;

/** The type of the handler that `register` takes. The first branch holds while `Given` is being inferred. */
export type HandlerArgument<F, K, Given> = [Given, Given] extends [never, never]
  ? NoInfer<Handler<F, K>> | Given
  : IsFactory<F, Given> extends true
    ? "a factory goes to registerWith, not to register"
    : NoInfer<Handler<F, K>>;
