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

/** The key for every typed array, but not `DataView`. It is the language's hidden base class. */
export const TypedArray: abstract new () => TypedArray =
  /* @__PURE__ */ Object.getPrototypeOf(Int8Array);
