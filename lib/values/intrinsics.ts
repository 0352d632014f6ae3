// A host may wrap a global in a proxy, and a test may put a spy in its place. What the language's
// own values inherit from is beyond the reach of both, so these prototypes come from values.

const prototypeOf = (value: unknown): object => Object.getPrototypeOf(value);

export const OBJECT = /* @__PURE__ */ prototypeOf({});
export const FUNCTION = /* @__PURE__ */ prototypeOf(prototypeOf);
export const ARRAY = /* @__PURE__ */ prototypeOf([]);

/** What each type of primitive inherits from, by its `typeof`. */
export const WRAPPERS = /* @__PURE__ */ new Map<unknown, object>(
  // An engine without bigints could not parse the literal.
  /* @__PURE__ */ ["", 0, Symbol.iterator, false, typeof BigInt === "function" && BigInt(0)].map(
    (value) => [typeof value, prototypeOf(value)],
  ),
);

/** The local prototype of the built-in class with this name, where a value can tell it. */
export function intrinsic(name: string): object | undefined {
  const type = name.toLowerCase();
  return WRAPPERS.get(type) ?? { object: OBJECT, function: FUNCTION, array: ARRAY }[type];
}
