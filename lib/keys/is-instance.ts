import { ensure } from "../collections.js";
import type { Key } from "../types/keys.js";
import type { Proven } from "../types/match.js";
import { isV8 } from "../values/engine.js";
import { inherits } from "../values/inherits.js";
import { FUNCTION } from "../values/intrinsics.js";
import { NULL } from "../values/links.js";
import { type Ask, askValue } from "../values/questions.js";
import { builtInName } from "../values/realms.js";
import { instancePrototype, isClass, typeOf } from "../values/reflect.js";
import { fullKeysOf } from "./arguments.js";
import { type FullKey, matches } from "./key.js";

const WHERE = "isInstance()";
const USUAL_HOOK = /* @__PURE__ */ Reflect.get(FUNCTION, Symbol.hasInstance);

type Test = (value: never) => unknown;

interface Known {
  readonly test: Test;
  /** Whether it is a class whose values are just those that `instanceof` accepts. */
  readonly isOrdinary: boolean;
}

/** For each key that is no array. `null` is filed under `NULL`. */
const known = new WeakMap<object, Known>();

/** A union of values, such as `literal(1, 2, 3)`, is looked up and not tried one by one. */
function testOfUnion(keys: readonly FullKey[]): (value: unknown) => boolean {
  const { kind } = keys[0]!;
  const isOneKind = kind.question && keys.every((key) => key.kind === kind);
  const byAnswer = new Map<unknown, FullKey[]>();
  for (const key of keys) ensure(byAnswer, isOneKind && key.answer, (): FullKey[] => []).push(key);
  return (value) => {
    if (isOneKind && !kind.takes!(typeOf(value))) return false;
    const ask = askValue(value);
    return !!byAnswer.get(isOneKind && ask(kind.question!))?.some((key) => matches(key, ask));
  };
}

function testOf(keys: readonly FullKey[]): Test {
  if (keys.length > 1) return testOfUnion(keys);
  const key = keys[0]!;
  const isJustItsTest = key.test && !key.lastTest && !key.within && !key.kind.takes;
  if (isJustItsTest) return key.test.read;
  return (value) => matches(key, (({ read }) => read(value)) as Ask);
}

/** A class may gain a hook, and a function another prototype, so this test looks out for both. */
function testOfOrdinary(type: Function, prototype: object): Test {
  const [hook, isFixed] = [type[Symbol.hasInstance], isClass(type)];
  return (value) =>
    inherits(value, isFixed ? prototype : type.prototype) ||
    (type[Symbol.hasInstance] !== hook && testOf(fullKeysOf(WHERE, type))(value));
}

function learn(given: unknown): Known {
  const keys = fullKeysOf(WHERE, given);
  const [{ prototype, lastTest }] = keys as [FullKey];
  const isOrdinary = typeof given === "function" && !lastTest && !builtInName(prototype);
  const test = isOrdinary ? testOfOrdinary(given, prototype!) : testOf(keys);
  return ensure(known, given ?? NULL, () => ({ test, isOrdinary }));
}

/** Throws if it is no key. */
const knownFor = (key: unknown): Known =>
  known.get(key === null ? NULL : (key as object)) ?? learn(key);

/** A union's keys as they were, since an array may be edited, and their tests. */
interface Union {
  readonly keys: readonly unknown[];
  readonly tests: readonly Test[];
}

/** Now and then a union is remembered: by its array or, if all its keys live for ever, by those. */
const unions = new WeakMap<object, Union>();
const recent: { union: Union | undefined; lookUps: number } = { union: undefined, lookUps: 0 };

function hasKeys(given: readonly unknown[], union: Union | undefined): union is Union {
  if (union?.keys.length !== given.length) return false;
  for (let at = 0; at < given.length; at++) if (given[at] !== union.keys[at]) return false;
  return true;
}

function readUnion(given: readonly unknown[]): Union {
  const earlier = unions.get(given);
  if (hasKeys(given, earlier)) return earlier;
  // A bad key is refused even after a match.
  const isFlat =
    given.length > 0 && given.findIndex((key) => key === undefined || Array.isArray(key)) < 0;
  if (!isFlat) return { keys: [given], tests: [testOfUnion(fullKeysOf(WHERE, given))] };
  const union = { keys: given.slice(), tests: given.map((key) => knownFor(key).test) };
  if (++recent.lookUps % 1024 === 0) {
    unions.set(given, union);
    if (given.every(isGlobal)) recent.union = union;
  }
  return union;
}

const isGlobal = (key: unknown): boolean =>
  key === null || key === Reflect.get(globalThis, builtInName(instancePrototype(key)) ?? "");

function matchesUnion(value: unknown, given: readonly unknown[]): boolean {
  const { tests } = hasKeys(given, recent.union) ? recent.union : readUnion(given);
  for (let at = 0; at < tests.length; at++) if (tests[at]!(value as never)) return true;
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
  if (Array.isArray(key)) return matchesUnion(value, key);
  const { test, isOrdinary } = knownFor(key);
  if (isOrdinary && isV8() && (key as Function)[Symbol.hasInstance] === USUAL_HOOK) {
    try {
      // Here the class is often a constant, which halves the `isInstance, a class` row.
      return value instanceof (key as Function);
    } catch {
      // An endless chain or a revoked proxy: `inherits` has the right error for each.
    }
  }
  return !!test(value as never);
}
