import type { Key } from "../types/keys.js";
import { OBJECT } from "../values/intrinsics.js";
import { NULL, NULLISH, PLAIN } from "../values/links.js";
import { aboutClass, type Ask, askClass, askValue, exampleOf } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { isObject } from "../values/reflect.js";
import { fullKeysOf } from "./arguments.js";
import { baseOf, type FullKey, matches } from "./key.js";

/** An object that is neither plain nor an instance of any class. */
const unrelated = (): object => Object.create(Object.create(null, { unrelated: {} }));

function examplesOfClass(prototype: object): Ask[] {
  const direct = exampleOf(prototype);
  if (typeof direct === "boolean") return [askValue(true), askValue(false)];
  if (!isObject(direct)) return [askClass(direct)];
  // An instance of a subclass, which no `exact` key matches. An `Object` may inherit nothing.
  return [askClass(identityOf(prototype) === OBJECT ? unrelated() : Object.create(direct))];
}

/**
 * Values that between them stand for all that a key matches, if that much is known. Those of the
 * basic keys are here, so that a bundle without `isSubclass` can leave them out.
 */
function examplesOf(key: FullKey): Ask[] | undefined {
  const { identity, prototype, held, test, within = key } = key;
  const { question } = within.kind;
  if (key.examples) return key.examples();
  if (identity === NULL) return [askValue(null)];
  if (identity === NULLISH) return [askValue(null), askValue(undefined)];
  if (identity === PLAIN) return [askClass({}), askClass(Object.create(null))];
  if (question) {
    const ask = askClass(unrelated());
    return [(other) => (other === question ? within.answer : other === test || ask(other))];
  }
  // A class's own hook may accept anything.
  const hasOwnHook = key.lastTest && Object.hasOwn(held as Function, Symbol.hasInstance);
  return prototype && !hasOwnHook ? examplesOfClass(prototype) : undefined;
}

/** Whether a key matches an example. No guard is asked, and a class with a hook takes only real instances. */
function isSureOf(key: FullKey, example: Ask): boolean {
  const { guards, parts, lastTest, test } = key;
  if (guards.length) return false;
  if (parts) return parts.every((part) => isSureOf(part, example));
  return lastTest ? !!example(aboutClass(test!.ofClass!, true)) : matches(key, example);
}

/** Whether all that a key matches is known to match one of the `wide` keys. */
export function isWithin(key: FullKey, wide: readonly FullKey[]): boolean {
  const base = baseOf(key);
  const isNamed = (other: FullKey): boolean =>
    [key, ...key.refines].some(({ identity }) => identity === other.identity) ||
    (!other.guards.length && base.narrows?.(other) === true);
  const hasAllParts = ({ parts }: FullKey): boolean =>
    !!parts?.every((part) => isWithin(key, [part]));
  return (
    wide.some(isNamed) ||
    !!examplesOf(base)?.every((example) => wide.some((other) => isSureOf(other, example))) ||
    !!base.parts?.some((part) => isWithin(part, wide)) ||
    wide.some(hasAllParts)
  );
}

/**
 * Whether all that `a` matches is known to match `b`. No guard or hook is run.
 *
 * @example
 * isSubclass([TypeError, RangeError], Error); // true
 */
export function isSubclass(a: Key<never>, b: Key<never>): boolean {
  const narrow = fullKeysOf("isSubclass()", a);
  const wide = fullKeysOf("isSubclass()", b);
  // A long union of values is mostly in the other by name, which this finds at once.
  const named = new Set(wide.map(({ identity }) => identity));
  return narrow.every((key) => named.has(key.identity) || isWithin(key, wide));
}
