// Each key's test as one plain function, for `isInstance`, which has no rival keys to rank.
import { ensure } from "../collections.js";
import { inherits } from "../values/inherits.js";
import { FUNCTION } from "../values/intrinsics.js";
import { NULL, wrappedType } from "../values/links.js";
import { type Ask, askValue } from "../values/questions.js";
import { builtInName } from "../values/realms.js";
import { isClass, typeOf } from "../values/reflect.js";
import { fullKeysOf } from "./arguments.js";
import { type FullKey, matches } from "./key.js";

export const WHERE = "isInstance()";
const USUAL_HOOK = /* @__PURE__ */ Reflect.get(FUNCTION, Symbol.hasInstance);

export const hasUsualHook = (type: unknown): boolean =>
  (type as Function)[Symbol.hasInstance] === USUAL_HOOK;

export type Test = (value: never) => unknown;

export interface OwnTest {
  readonly test: Test;
  /** Whether it is a class whose values, until it gains a hook, are just those that `instanceof` accepts. */
  readonly isOrdinary: boolean;
  /** Whether only primitives match. */
  readonly isPrimitive: boolean;
  /** For an ordinary class that was written with `class`, and so cannot get another prototype. */
  readonly prototype: object | undefined;
}

/** For each key that is no array. `null` is filed under `NULL`. */
const known = new WeakMap<object, OwnTest>();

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
function testOfOrdinary(type: Function, fixed: object | undefined): Test {
  const hook = type[Symbol.hasInstance];
  return (value) =>
    inherits(value, fixed ?? type.prototype) ||
    (type[Symbol.hasInstance] !== hook && testOf(fullKeysOf(WHERE, type))(value));
}

function learn(given: unknown): OwnTest {
  const keys = fullKeysOf(WHERE, given);
  const [{ identity, prototype, lastTest }] = keys as [FullKey];
  const isOrdinary = typeof given === "function" && !lastTest && !builtInName(prototype);
  const fixed = isOrdinary && isClass(given) ? prototype : undefined;
  return ensure(known, given ?? NULL, () => ({
    test: isOrdinary ? testOfOrdinary(given, fixed) : testOf(keys),
    isOrdinary,
    isPrimitive: typeof given === "function" && !lastTest && !!wrappedType(identity),
    prototype: fixed,
  }));
}

/** Throws if it is no key. */
export const ownTestOf = (key: unknown): OwnTest =>
  known.get(key === null ? NULL : (key as object)) ?? learn(key);
