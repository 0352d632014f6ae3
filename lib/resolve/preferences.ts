import { ensure } from "../collections.js";
import type { FullKey } from "../keys/key.js";

/** A key in a preference. */
export type Side = Pick<FullKey, "identity" | "label">;

/** What `prefer(winner, loser)` states. */
export interface Preference {
  readonly winner: Side;
  readonly loser: Side;
  /** The serial of the call that stated it. */
  readonly place: number;
}

type Edges = Map<object, object[]>;

/** Preferences as a graph. It is never edited, so a call keeps the one that it began with. */
export interface Preferences {
  /** Those that hold: all but the ones that a nearer generic has overruled. */
  readonly held: readonly Preference[];
  /** For a key, those that it was preferred over. */
  readonly losers: Edges;
  /** For a key, those that were preferred over it. */
  readonly winners: Edges;
}

/** What `prefer(a)` prefers `a` over. */
export const EVERYTHING = {};

export const identitiesOf = (side: readonly Side[]): object[] => side.map((one) => one.identity);

/** The keys that one or more edges lead to from any of `starts`. */
export function reach(edges: Edges, starts: readonly object[]): Set<object> {
  const reached = new Set<object>();
  const follow = (key: object): void => edges.get(key)?.forEach((next) => reached.add(next));
  // Many guards may each bring the one key that they refine.
  new Set(starts).forEach(follow);
  // This also visits the keys that are added on the way.
  reached.forEach(follow);
  return reached;
}

/** A generic's preferences and then its ancestors', less any that a nearer generic overrules. */
export function mergePreferences(nearestFirst: readonly (readonly Preference[])[]): Preferences {
  const losers: Edges = new Map();
  const winners: Edges = new Map();
  const held: Preference[] = [];
  const isAbsolute = ({ loser }: Preference): boolean => loser.identity === EVERYTHING;
  const first = new Set(
    nearestFirst
      .flat()
      .filter(isAbsolute)
      .map(({ winner }) => winner.identity),
  );
  /** For each key that a nearer generic prefers over everything, the place of that call. */
  const firstSince = new Map<object, number>();

  for (const stated of nearestFirst) {
    // One generic's preferences never contradict each other: `prefer` has seen to that.
    const hasNearer = losers.size > 0;
    for (const preference of stated) {
      const [a, b] = [preference.winner.identity, preference.loser.identity];
      const isReversed = hasNearer && winners.has(a) && reach(losers, [b]).has(a);
      // A child's `prefer(b)` overrules the `prefer(a, b)` that its parent had by then.
      const isOutranked = (firstSince.get(b) ?? 0) > preference.place && !first.has(a);
      if (isReversed || isOutranked) continue;
      held.push(preference);
      ensure(losers, a, (): object[] => []).push(b);
      ensure(winners, b, (): object[] => []).push(a);
    }
    for (const { winner, place } of stated.filter(isAbsolute)) {
      firstSince.set(winner.identity, Math.max(place, firstSince.get(winner.identity) ?? 0));
    }
  }
  return { held, losers, winners };
}

export const NO_PREFERENCES = /* @__PURE__ */ mergePreferences([]);

/** A guard moves with the key it refines, so it shares that key's preferences. */
function withRefined(keys: readonly FullKey[]): object[] {
  const identities = identitiesOf(keys);
  for (const { refines } of keys) for (const { identity } of refines) identities.push(identity);
  return identities;
}

function isAmong(identities: Pick<Set<object>, "has">, { identity, refines }: FullKey): boolean {
  return identities.has(identity) || refines.some((one) => identities.has(one.identity));
}

export type Test = (key: FullKey) => boolean;

// The next four return a test, so that one search of the graph serves any number of keys.

export function preferredOverAll({ winners }: Preferences): Test {
  const first = reach(winners, [EVERYTHING]);
  return (a) => isAmong(first, a);
}

/** A key that is preferred over `b` does not pass the guards on `b`. A guard on that key does. */
export function preferredOverAny({ winners }: Preferences, others: readonly FullKey[]): Test {
  const overKeys = reach(winners, identitiesOf(others));
  const overKeysOrRefined = reach(winners, withRefined(others));
  return (a) => isAmong(a.guards.length ? overKeysOrRefined : overKeys, a);
}

/** The reverse of `preferredOverAny`. */
export function beatenByAny({ losers }: Preferences, others: readonly FullKey[]): Test {
  const byAny = reach(losers, withRefined(others));
  const byGuards = reach(losers, withRefined(others.filter(({ guards }) => guards.length)));
  return (b) => byAny.has(b.identity) || isAmong(byGuards, b);
}

/** As `beatenByAny`, without what a guard shares with its key. This never goes round in a circle. */
export function directlyBehindAny({ losers }: Preferences, others: readonly FullKey[]): Test {
  const behind = reach(losers, identitiesOf(others));
  return (b) => behind.has(b.identity);
}

/** Whether a preference names this very key. */
export function isNamed({ losers, winners }: Preferences, { identity }: Side): boolean {
  return losers.has(identity) || winners.has(identity);
}

/** Whether this key is preferred over some other, applicable or not. */
export function isPreferred({ losers }: Preferences, a: FullKey): boolean {
  return isAmong(losers, a);
}

/** Whether some key, applicable or not, is preferred over this one. */
export function isChallenged({ winners }: Preferences, b: FullKey): boolean {
  return winners.has(EVERYTHING) || isAmong(winners, b);
}

type Pair = readonly [object, object];

function withPairs(preferences: Preferences, pairs: readonly Pair[]): Preferences {
  const [losers, winners] = [new Map(preferences.losers), new Map(preferences.winners)];
  for (const [winner, loser] of pairs) {
    losers.set(winner, [...(losers.get(winner) ?? []), loser]);
    winners.set(loser, [...(winners.get(loser) ?? []), winner]);
  }
  return { ...preferences, losers, winners };
}

/**
 * `prefer(a, b)` takes the narrower keys along, so that they still beat `a`. Given pairs of a narrow key
 * and a wide one, this prefers the first over what the second is preferred over. It does not where
 * `a` is preferred over that narrower key itself, or where that would close a cycle.
 */
export function withNarrower(preferences: Preferences, pairs: readonly Pair[]): Preferences {
  const { losers } = preferences;
  const added = pairs.flatMap(([narrow, wide]) => {
    const beaten = reach(losers, [wide]);
    if (beaten.has(narrow) || beaten.has(EVERYTHING)) return [];
    return (losers.get(wide) ?? []).map((loser): Pair => [narrow, loser]);
  });
  if (!added.length) return preferences;
  const all = withPairs(preferences, added);
  const closesCycle = ([winner, loser]: Pair): boolean => reach(all.losers, [loser]).has(winner);
  return withPairs(
    preferences,
    added.filter((pair) => !closesCycle(pair)),
  );
}
