import { Cache } from "../cache/cache.js";
import { shared } from "../cache/changes.js";
import { isOrdinaryClass } from "../definitions/class.js";
import { type Definition, NONE } from "../definitions/definition.js";
import { NULL } from "../definitions/null.js";
import { flatten, membersOf } from "../definitions/union.js";
import { ensure } from "../collections.js";
import { searchIn } from "../ranking/candidates.js";
import { choose } from "../ranking/choose.js";
import type { Key } from "../types/keys.js";
import type { Proven } from "../types/match.js";
import { isV8 } from "../values/engine.js";
import { OBJECT } from "../values/intrinsics.js";
import { tableOf } from "./table-of.js";

const WHERE = "isInstance()";

/** What is known of one list of keys. An array may be edited, so lists are filed by their items. */
class Known {
  /** The lists that have one more key. */
  readonly longer = new WeakMap<object, Known>();
  /** A value matches if one of these says so. */
  caches: readonly Cache<boolean>[] | undefined = undefined;
  keys: readonly unknown[] = NONE;
  /** Given if the keys are classes whose values are just those that `instanceof` accepts. */
  prototypes: readonly object[] | undefined = undefined;
}

const state = { root: /* @__PURE__ */ new Known(), madeAt: 0, unionLookUps: 0 };

/** A class may have gained or lost its `Symbol.hasInstance`, so keys are read again too. */
function forget(): void {
  state.root = new Known();
  state.madeAt = shared.changedAt;
}

function cacheFor(members: readonly Definition[]): Cache<boolean> {
  const tables = [tableOf(members)];
  return new Cache({
    tables,
    begin: () => searchIn(tables),
    decide: (shortlist, ask) => choose(shortlist, ask).length > 0,
  });
}

/** Checks the keys, and files what it takes to test them. */
function learn(keys: readonly unknown[]): Known {
  const unions = keys.map((key) => membersOf(WHERE, key));
  const members = unions.flat();
  const known = keys.reduce<Known>(
    ({ longer }, key) => ensure(longer, (key ?? NULL) as object, () => new Known()),
    state.root,
  );
  // Other keys may run the user's code, so they are asked apart, from left to right.
  const areClasses = members.every(
    ({ prototype, examples, guards }) => prototype && examples && !guards.length,
  );
  known.caches ??= areClasses ? [cacheFor(membersOf(WHERE, keys))] : unions.map(cacheFor);
  known.keys = keys;
  if (isV8() && keys.every(isOrdinaryClass)) {
    known.prototypes = members.map(({ prototype }) => prototype!);
  }
  return known;
}

function matches({ caches }: Known, value: unknown): boolean {
  for (let index = 0; index < caches!.length; index++) {
    if (caches![index]!.find(value).result) return true;
  }
  return false;
}

function knownFor(union: readonly unknown[]): Known {
  let known: Known | undefined = state.root;
  for (let index = 0; known && index < union.length; index++) {
    const key = union[index];
    known = known.longer.get((key === null ? NULL : key) as object);
  }
  if (known?.caches) return known;
  const keys = flatten(WHERE, union);
  return union.some(Array.isArray) ? knownFor(keys) : learn(keys);
}

function hasItems(union: readonly unknown[], { keys }: Known): boolean {
  if (union.length !== keys.length) return false;
  for (let index = 0; index < keys.length; index++) if (union[index] !== keys[index]) return false;
  return true;
}

function matchesUnion(value: unknown, union: readonly unknown[]): boolean {
  let known = state.root.longer.get(union);
  if (!known || !hasItems(union, known)) {
    known = knownFor(union);
    // Filing the array itself spares a look-up for each item. It is done only now and then, because
    // most arrays are written in the call and are never seen again.
    if (++state.unionLookUps % 256 === 0) state.root.longer.set(union, known);
  }
  const { prototypes } = known;
  if (prototypes) {
    try {
      for (let index = 0; index < prototypes.length; index++) {
        if (OBJECT.isPrototypeOf.call(prototypes[index], value as object)) return true;
      }
      return false;
    } catch {
      // As in `isInstance`.
    }
  }
  return matches(known, value);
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
  if (state.madeAt !== shared.changedAt) forget();
  if (Array.isArray(key)) return matchesUnion(value, key);
  const known = state.root.longer.get((key === null ? NULL : key) as object);
  if (known?.prototypes) {
    try {
      return value instanceof (key as Function);
    } catch {
      // An endless chain or a revoked proxy: the resolver has the right error for each.
    }
  }
  return matches(known?.caches ? known : learn([key]), value);
}
