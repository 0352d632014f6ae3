import { OBJECT } from "../values/intrinsics.js";
import { chainFrom } from "../values/reflect.js";

/** Every typed array type that the consumer's TypeScript knows. */
export type TypedArray =
  | Int8Array
  | Uint8Array
  | Uint8ClampedArray
  | Int16Array
  | Uint16Array
  | Int32Array
  | Uint32Array
  | Float32Array
  | Float64Array
  | BigInt64Array
  | BigUint64Array
  | (typeof globalThis extends { Float16Array: { prototype: infer Half } } ? Half : never);

/** A subclass or a spy may stand in the place of a global, so this looks for the real base. */
function hiddenBase(): unknown {
  const base = [Int8Array, Uint32Array, Float64Array]
    .flatMap(({ prototype }) => chainFrom(prototype))
    .find((link) => Object.getPrototypeOf(link) === OBJECT && "subarray" in link);
  return base?.constructor ?? Object.getPrototypeOf(Int8Array);
}

/** The key for every typed array, but not `DataView`. It is the language's hidden base class. */
export const TypedArray = /* @__PURE__ */ hiddenBase() as abstract new () => TypedArray;
