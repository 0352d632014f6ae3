// The opaque objects that users hold as keys.
import type { Key } from "./key.js";

/** Every installed copy of the library marks its keys with this symbol, and so knows the others'. */
export const KEY_MARK = Symbol.for("singledispatch.key");

/** The method that `console.log` calls in Node, Bun and Deno. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

function toString(this: { [KEY_MARK]: string }): string {
  return this[KEY_MARK];
}

/** The members of each key that this copy has made. */
export const madeKeys = new WeakMap<object, readonly Key[]>();

/** Makes the object for these keys. It shows nothing but its label and the `methods`. */
export function hold<Held = object>(
  label: string,
  members: (held: object) => readonly Key[],
  methods?: object,
): Held {
  const held = Object.freeze({ [KEY_MARK]: label, [INSPECT]: toString, toString, ...methods });
  madeKeys.set(held, members(held));
  return held as Held;
}
