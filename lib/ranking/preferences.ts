import type { Definition } from "../definitions/definition.js";

/**
 * For a key's identity, those it was preferred over. Never edited: a change makes a new map, so a
 * call in progress keeps the preferences it began with.
 */
export type Preferences = ReadonlyMap<object, readonly object[]>;

/** What `prefer(a)` prefers `a` over. */
export const EVERYTHING = {};

export function withPreference(preferences: Preferences, a: object, b: object): Preferences {
  return new Map(preferences).set(a, [...(preferences.get(a) ?? []), b]);
}

/** Whether a chain of preferences leads from any of `from` to any of `to`. */
export function leads(
  preferences: Preferences,
  from: readonly object[],
  to: readonly object[],
): boolean {
  if (!preferences.size) return false;
  const reached = new Set(from);
  for (const key of reached) {
    for (const next of preferences.get(key) ?? []) {
      if (to.includes(next)) return true;
      reached.add(next);
    }
  }
  return false;
}

/** A generic's preferences and then its ancestors', less any that contradict a nearer one. */
export function inherit([own, ...ancestors]: readonly Preferences[]): Preferences {
  let merged = own!;
  for (const [a, others] of ancestors.flatMap((preferences) => [...preferences])) {
    for (const b of others) if (!leads(merged, [b], [a])) merged = withPreference(merged, a, b);
  }
  return merged;
}

/** A guard moves with the key it refines, so it shares that key's preferences. */
function withRefined({ identity, refines }: Definition): object[] {
  return [identity, ...refines];
}

export function isPreferredOverAll(preferences: Preferences, a: Definition): boolean {
  return leads(preferences, withRefined(a), [EVERYTHING]);
}

/** A key preferred over `b` stays behind `b`'s guards. Its own guards pass those too. */
export function isPreferred(preferences: Preferences, a: Definition, b: Definition): boolean {
  return leads(preferences, withRefined(a), a.guards.length ? withRefined(b) : [b.identity]);
}

/** Whether some key, applicable or not, is preferred over this one. */
export function isChallenged(preferences: Preferences, b: Definition): boolean {
  return leads(preferences, [...preferences.keys()], [EVERYTHING, ...withRefined(b)]);
}
