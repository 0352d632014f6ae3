import type { Declared, Handler, Signature } from "./signatures.js";
import type { Key } from "./keys.js";
import type { Instance } from "./match.js";

/**
 * What an overload must be. A protected dispatching method is out of sight, so less is checked:
 * as a method's, the first parameter may be narrower than what the key matches.
 */
type Overload<Home, Name, K> = Name extends keyof Home
  ? Home[Name] extends Signature
    ? [K] extends [Key<Declared<Home[Name]>>]
      ? Handler<Home[Name], K>
      : never
    : never
  : { method(value: Instance<K>, ...rest: never[]): unknown }["method"];

/** What `overload(name, key)` returns: a method decorator of either flavour. */
export interface OverloadDecorator<Name, K> {
  <Home, Method extends Signature>(
    method: Method & Overload<Home, Name, K>,
    context: { readonly kind: "method"; addInitializer(initializer: (this: Home) => void): void },
  ): void;
  <Home>(
    home: Home,
    name: string | symbol,
    descriptor: { readonly value?: Overload<Home, Name, K> },
  ): void;
}
