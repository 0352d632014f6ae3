import { sourceOf } from "./reflect.js";

/**
 * Whether this is V8, whose `instanceof` is fast and gives up on an endless prototype chain. Of the
 * engines that print a native function on one line, the other is Hermes. Only speed rests on it.
 */
export function isV8(): boolean {
  return (
    sourceOf(isNaN) === "function isNaN() { [native code] }" && !("HermesInternal" in globalThis)
  );
}
