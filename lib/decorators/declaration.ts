import type { Key } from "../types/keys.js";

export type Name = string | symbol;

/** What one decorator has said of a method. */
export interface Declaration {
  /** Counts up with each decorator. A class's decorators run together, after its base class's. */
  readonly serial: number;
  readonly method: Name;
  /** For an overload: the dispatching method that it joins, and the members of its key. */
  readonly overload: { readonly of: Name; readonly keys: readonly Key[] } | undefined;
}

let count = 0;

export function declare(method: Name, overload?: Declaration["overload"]): Declaration {
  return { serial: ++count, method, overload };
}
