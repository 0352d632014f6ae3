export type Class = new (n: number) => object;
export type Maker = (n: number) => unknown;

let serial = 0;

/**
 * Evaluates source with the names in `scope` as constants. Closures from one function literal
 * share type feedback, so each contender's code is made anew. The serial number keeps the engine
 * from reusing an equal source.
 */
export function fresh<Result>(source: string, scope: object = {}): Result {
  const body = `"use strict"; ${serial++}; const { ${Object.keys(scope)} } = scope; ${source}`;
  return new Function("scope", body)(scope);
}

/** Classes named `C0`, `C1` and so on, each from its own literal. */
export function makeClasses(count: number, prefix = "C"): Class[] {
  return Array.from({ length: count }, (_, index) =>
    fresh(`return class ${prefix}${index} { constructor(n) { this.n = n; } }`),
  );
}

/** Enough values that the processor cannot learn their order. */
const VALUES = 65_536;

/** Values from the makers, in a random order that is the same in every run. */
export function shuffled(makers: readonly Maker[], count = VALUES): unknown[] {
  let state = 0x2545f491;
  const random = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const pick = (size: number): number => Math.floor(random() * size);
  return Array.from({ length: count }, () => makers[pick(makers.length)](pick(100)));
}

export const instancesOf = (classes: readonly Class[]): Maker[] =>
  classes.map((Class) => (n) => new Class(n));
