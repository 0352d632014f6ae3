import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { findCandidates } from "../ranking/candidates.js";
import { layerOf } from "../ranking/main-layer.js";
import type { Key } from "../types/keys.js";
import type { Ask } from "../values/questions.js";
import { examplesOf } from "./examples.js";

/** A test of whether all that a key matches is known to match one of these. */
function within(wide: readonly Definition[]): (key: Definition) => boolean {
  const indexes = [layerOf(wide).keyIndex];
  const isNamed = (key: Definition): boolean =>
    wide.some(
      ({ identity }) =>
        identity === key.identity || key.refines.includes(identity) || key.implies?.(identity),
    );
  const isMatched = (example: Ask): boolean =>
    findCandidates(indexes, example).candidates.some(({ tests }) => !tests.length);
  const hasAllParts = (key: Definition): boolean =>
    wide.some(({ parts, guards }) => !guards.length && parts?.every((part) => within([part])(key)));

  const isWithin = (key: Definition): boolean =>
    isNamed(key) ||
    examplesOf(key)?.every(isMatched) ||
    key.parts?.some(isWithin) ||
    hasAllParts(key);
  return isWithin;
}

/**
 * Whether all that `a` matches is known to match `b`. No guard or hook is run.
 *
 * @example
 * isSubclass([TypeError, RangeError], Error); // true
 */
export function isSubclass(a: Key<never>, b: Key<never>): boolean {
  const narrow = membersOf("isSubclass()", a);
  return narrow.every(within(membersOf("isSubclass()", b)));
}
