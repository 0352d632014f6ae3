// The fastest safe way to ask what a value inherits from.
import { isV8 } from "./engine.js";
import { OBJECT } from "./intrinsics.js";
import { chainFrom, hasFields } from "./reflect.js";

const { isPrototypeOf } = OBJECT;

/** Past this many links, a chain may be endless. */
export const USUAL_DEPTH = 32;

/** As `instanceof` with no hook. It throws a clear error for an endless chain. */
export function inherits(value: unknown, prototype: object): boolean {
  if (!hasFields(value)) return false;
  if (isV8()) {
    try {
      return isPrototypeOf.call(prototype, value);
    } catch {
      // An endless chain or a revoked proxy: `chainFrom` has the right error for each.
    }
  }
  // Other engines would follow an endless chain for ever.
  let link: object | null = value;
  for (let depth = 0; depth < USUAL_DEPTH; depth++) {
    link = Object.getPrototypeOf(link);
    if (link === prototype) return true;
    if (link === OBJECT || link === null) return false;
  }
  return chainFrom(link).includes(prototype);
}
