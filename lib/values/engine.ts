import { sourceOf } from "./reflect.js";

/**
 * Whether this is V8, whose `instanceof` is fast and gives up on an endless prototype chain. It
 * prints a native function on one line, as only Hermes and Bun also do.
 */
export function isV8(): boolean {
  const isOneLine = sourceOf(isNaN) === "function isNaN() { [native code] }";
  return isOneLine && !("HermesInternal" in globalThis || "Bun" in globalThis);
}
