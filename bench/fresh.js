let serial = 0;

/**
 * Evaluates source with the names in `scope` as constants. Closures from one function literal
 * share type feedback, so each contender's code is made anew. The serial number keeps the engine
 * from reusing an equal source.
 */
export function fresh(source, scope = {}) {
  const body = `"use strict"; ${serial++}; const { ${Object.keys(scope)} } = scope; ${source}`;
  return new Function("scope", body)(scope);
}

/** Classes named `C0`, `C1` and so on, each from its own literal. */
export function makeClasses(count, prefix = "C") {
  return Array.from({ length: count }, (_, index) =>
    fresh(`return class ${prefix}${index} { constructor(n) { this.n = n; } }`),
  );
}

/** Enough values that the processor cannot learn their order. */
const VALUES = 65_536;

/** Values from the makers, in a random order that is the same in every run. */
export function shuffled(makers, count = VALUES) {
  let state = 0x2545f491;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const pick = (size) => Math.floor(random() * size);
  return Array.from({ length: count }, () => makers[pick(makers.length)](pick(100)));
}

export const instancesOf = (classes) => classes.map((Class) => (n) => new Class(n));
