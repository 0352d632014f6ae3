import { sourceOf } from "./reflect.js";

let known: boolean | undefined;

/**
 * Whether this is V8, whose `instanceof` is fast and gives up on an endless prototype chain. It
 * prints a native function on one line, as only Hermes and Bun also do.
 */
export function isV8(): boolean {
  return (known ??=
    sourceOf(isNaN) === "function isNaN() { [native code] }" &&
    !("HermesInternal" in globalThis || "Bun" in globalThis));
}
