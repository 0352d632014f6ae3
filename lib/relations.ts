import { Cache } from "./cache/cache.js";
import { shared } from "./cache/changes.js";
import { ensure } from "./ensure.js";
import type { Definition } from "./definitions/definition.js";
import { flatten, membersOf } from "./definitions/union.js";
import { NULL } from "./definitions/null.js";
import { findCandidates } from "./ranking/candidates.js";
import { choose } from "./ranking/choose.js";
import { type Entry, indexesOf, Table } from "./ranking/table.js";
import type { Key } from "./types/keys.js";
import type { Proven } from "./types/match.js";
import type { Ask } from "./values/questions.js";

let caches = new WeakMap<object, Cache<boolean>>();
let madeAt = 0;

/** The tables of a generic that has just these keys. */
function tablesOf(members: readonly Definition[]): Table[] {
  const table = new Table();
  // Nothing is run, so no entry needs a handler.
  members.forEach((definition, order) => table.add({ definition, order } as Entry));
  return [table];
}

function cacheFor(key: unknown): Cache<boolean> {
  // A class may have gained or lost its `Symbol.hasInstance`, so its key is read again too.
  if (madeAt !== shared.changedAt) {
    caches = new WeakMap();
    madeAt = shared.changedAt;
  }
  // Any other primitive is no key, and `membersOf` throws before it is stored.
  return ensure(caches, (key === null ? NULL : key) as object, () => {
    const tables = tablesOf(membersOf("isInstance()", key));
    return new Cache({
      tables,
      find: findCandidates,
      decide: (shortlist, ask) => choose(shortlist, ask).length > 0,
    });
  });
}

function matches(cache: Cache<boolean>, value: unknown): boolean {
  return cache.find(value).result!;
}

/**
 * Whether a handler for the key would apply to the value.
 *
 * @example
 * if (isInstance(value, [String, Number])) value; // string | number
 */
export function isInstance<const K extends Key<Value>, Value = unknown>(
  value: Value | NoInfer<Proven<Value, K>>,
  key: K,
): value is Proven<Value, K>;
export function isInstance(value: unknown, key: Key): boolean {
  if (!Array.isArray(key)) return matches(cacheFor(key), value);
  // An array may change, so what it holds has the caches.
  return flatten("isInstance()", key)
    .map(cacheFor)
    .some((cache) => matches(cache, value));
}

/** A test of whether all that a key matches is known to match one of these. */
function within(wide: readonly Definition[]): (key: Definition) => boolean {
  const indexes = indexesOf(tablesOf(wide));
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
    key.examples?.().every(isMatched) ||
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
