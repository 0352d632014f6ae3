import { checkFunction } from "../arguments.js";
import type { Guarded, Key } from "../types/keys.js";
import type { Match } from "../types/match.js";
import { functionName } from "../values/describe.js";
import { makeKey } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";

/** What a predicate is given. Written so that `Declared` is never inferred from the predicate. */
type Subject<Declared, K> = Match<Declared, K> extends infer Value ? Value : never;

/**
 * A key for what `key` matches and the predicate accepts. It ranks just ahead of `key`, and its
 * predicate is asked on every call that reaches it. Each call of `when` makes a new key.
 *
 * @example
 * show.register(when(Array, (items) => items.length === 0), () => "empty");
 */
export function when<
  const K extends Key,
  Narrowed extends Subject<Declared, K>,
  Declared = unknown,
>(
  key: K,
  predicate: (value: Subject<Declared, K>) => value is Narrowed,
): Guarded<K, Narrowed, Declared>;
export function when<const K extends Key, Declared = unknown>(
  key: K,
  predicate: (value: Subject<Declared, K>) => boolean,
): Guarded<K, unknown, Declared>;
export function when(key: Key, predicate: unknown): unknown {
  const members = membersOf("when()", key);
  // One question for all members, so that a value which matches two is asked about once.
  const guard = { read: checkFunction("when()", "predicate", predicate), yesOrNo: true };
  const labelFor = (inner: string): string => `when(${inner}, ${functionName(guard.read)})`;
  const guarded = members.map((inner) => {
    const label = labelFor(inner.label);
    const guards = [...inner.guards, guard];
    const refines = [...inner.refines, inner.identity];
    return makeKey<object>(label, (self) => [
      { ...inner, key: self, identity: self, label, guards, refines },
    ]);
  });
  if (guarded.length === 1) return guarded[0];
  const union = `[${members.map((member) => member.label).join(", ")}]`;
  return makeKey(labelFor(union), () => membersOf("when()", guarded));
}
