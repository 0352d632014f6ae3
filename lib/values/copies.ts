// An engine learns about types for each function in the source, and not for each closure. V8 also
// builds a closure's constants into its machine code only if that source has made no other closure.
// So some functions are worth having several times over.

/**
 * Returns the copy of a function that has this number, or `undefined` if they have run out. The
 * build replaces each call with one that has `count` copies written out. Until then, as in the
 * specs, the original serves for all.
 *
 * Write a long one with `function`. In CommonJS, V8 parses every arrow in full as the file loads.
 */
export function copies<Source>(
  _count: number | { server: number; elsewhere: number },
  source: Source,
): (at: number) => Source | undefined {
  return () => source;
}

/** Uses each copy of a maker once, and the first one for all that come after those. */
export function inTurn<Args extends unknown[], Made>(
  copyAt: (at: number) => ((...args: Args) => Made) | undefined,
): (...args: Args) => Made {
  let taken = 0;
  return (...args) => (copyAt(++taken) ?? copyAt(0)!)(...args);
}
