import type { Key } from "../types/keys.js";
import type { Proven } from "../types/match.js";
import { isV8 } from "../values/engine.js";
import { inherits } from "../values/inherits.js";
import { builtInName } from "../values/realms.js";
import { instancePrototype } from "../values/reflect.js";
import { hasUsualHook, ownTestOf, type Test, WHERE } from "./own-test.js";
import { flatten } from "./union.js";

/** A union that is used often. It has its keys as they were, since an array may be edited. */
interface Union {
  readonly keys: readonly unknown[];
  readonly tests: readonly Test[];
  /** The tests that an object may pass. */
  readonly forObjects: readonly Test[];
  /** The keys' prototypes, if they are all ordinary classes. */
  readonly prototypes: readonly object[] | undefined;
}

/** One use in this many has its union remembered. Most arrays are written in the call, and never seen again. */
const REMEMBER_EVERY = 1024;
const byArray = new WeakMap<object, Union>();
/** The last such union whose keys live for ever, so that holding it keeps nothing alive. */
const recent: { union: Union | undefined; uses: number } = { union: undefined, uses: 0 };

const isGlobal = (key: unknown): boolean =>
  key === null || key === Reflect.get(globalThis, builtInName(instancePrototype(key)) ?? "");

function remember(keys: readonly unknown[]): void {
  const all = keys.map(ownTestOf);
  const prototypes = all.flatMap(({ prototype }) => (prototype ? [prototype] : []));
  const union: Union = {
    keys: keys.slice(),
    tests: all.map(({ test }) => test),
    forObjects: all.filter(({ isPrimitive }) => !isPrimitive).map(({ test }) => test),
    prototypes: prototypes.length === keys.length ? prototypes : undefined,
  };
  byArray.set(keys, union);
  if (keys.every(isGlobal)) recent.union = union;
}

function hasKeys(given: readonly unknown[], union: Union | undefined): union is Union {
  if (union?.keys.length !== given.length) return false;
  for (let at = 0; at < given.length; at++) if (given[at] !== union.keys[at]) return false;
  return true;
}

const isNoSingleKey = (item: unknown): boolean => item === undefined || Array.isArray(item);

function matchesOneByOne(value: never, given: readonly unknown[]): boolean {
  const isFlat = given.length > 0 && given.findIndex(isNoSingleKey) < 0;
  const keys = isFlat ? given : flatten(WHERE, given);
  let isMatch = false;
  for (let at = 0; at < keys.length; at++) {
    // A bad key is refused even after a match.
    const { test } = ownTestOf(keys[at]);
    isMatch ||= !!test(value);
  }
  if (++recent.uses % REMEMBER_EVERY === 0) remember(keys);
  return isMatch;
}

function matchesUnion(value: never, given: readonly unknown[]): boolean {
  let { union } = recent;
  if (!hasKeys(given, union)) {
    union = byArray.get(given);
    if (!hasKeys(given, union)) return matchesOneByOne(value, given);
  }
  const { keys, prototypes } = union;
  // Looking for hooks is slow, and only a value that is no instance needs it.
  if (prototypes) {
    for (let at = 0; at < keys.length; at++) if (inherits(value, prototypes[at]!)) return true;
    if (keys.every(hasUsualHook)) return false;
  }
  const tests = typeof value === "object" ? union.forObjects : union.tests;
  for (let at = 0; at < tests.length; at++) if (tests[at]!(value)) return true;
  return false;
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
export function isInstance(value: unknown, key: Key): unknown {
  if (Array.isArray(key)) return matchesUnion(value as never, key);
  const { test, isOrdinary } = ownTestOf(key);
  if (isOrdinary && isV8() && hasUsualHook(key)) {
    try {
      // Here the class is often a constant, which halves the `isInstance, a class` row.
      return value instanceof (key as Function);
    } catch {
      // An endless chain or a revoked proxy: `inherits` has the right error for each.
    }
  }
  return !!test(value as never);
}
