import { chainFrom } from "../values/reflect.js";
import { isV8 } from "../values/engine.js";

// In V8 `Object.getPrototypeOf` is a call into C++ that costs as much as a short ladder, unless
// the compiler knows the value's shape. So for a few classes, generated code first sorts values
// with an inlined `instanceof`. Each branch then sees few shapes, an `in` test makes V8 check
// which, and the exact test that follows folds to a constant. Only that exact test decides. The
// benchmark's rows of up to 8 classes show what this buys.

/** Past this many classes, one real `Object.getPrototypeOf` is the cheaper way. */
const MAX_TESTS = 10;

const ABSENT = Symbol();

/** Those of a fork's branches, one per prototype, that are worth a test of their own, in order. */
export function worthTesting<Branch extends { answer?: unknown }>(
  branches: readonly Branch[],
): Branch[] {
  // Other engines need no help, and may follow an endless chain in `instanceof` for ever.
  if (!isV8() || branches.length > MAX_TESTS) return [];
  const chains = branches.map(({ answer }) => chainFrom(answer as object | null));
  const subclasses = ({ answer }: Branch): number =>
    chains.filter((chain) => chain.includes(answer as object)).length;
  // Plain objects come in too many shapes. A subclass goes ahead of its base class, whose branch
  // would otherwise see its shapes too.
  return branches
    .filter((_, index) => chains[index]!.length > 1)
    .sort((a, b) => subclasses(a) - subclasses(b));
}

/**
 * An expression that holds only if `value` has this prototype. A proxy's trap may make it throw.
 * A class that `isAlone` has no others to be sorted from.
 */
export function classTest(
  prototype: unknown,
  bind: (constant: unknown) => string,
  isAlone: boolean,
): string {
  // A stand-in for the class, with no `Symbol.hasInstance` of its own.
  const standIn = Object.assign(function () {}, { prototype });
  const exact = `${bind(Object.getPrototypeOf)}(value)===${bind(prototype)}`;
  if (isAlone) return `(${bind(ABSENT)} in value,${exact})`;
  return `value instanceof ${bind(standIn)}&&(${bind(ABSENT)} in value,${exact})`;
}
