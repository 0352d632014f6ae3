import type { Definition } from "../definitions/definition.js";
import { ensure } from "../collections.js";

export type Side = Pick<Definition, "identity" | "label">;

/** What `prefer(a, b)` states. */
export interface Pair {
  readonly winner: Side;
  readonly loser: Side;
}

type Edges = Map<object, object[]>;

/** Stated pairs as a graph. It is never edited, so a call keeps the one that it began with. */
export interface Preferences {
  readonly pairs: readonly Pair[];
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
  const reached = new Set(starts.flatMap((key) => edges.get(key) ?? []));
  for (const key of reached) edges.get(key)?.forEach((next) => reached.add(next));
  return reached;
}

/** A generic's pairs and then its ancestors', less any that contradict those of a nearer one. */
export function mergePreferences(nearestFirst: readonly (readonly Pair[])[]): Preferences {
  const losers: Edges = new Map();
  const winners: Edges = new Map();
  const kept: Pair[] = [];
  for (const pairs of nearestFirst) {
    // One generic's pairs never contradict each other: `prefer` has seen to that.
    const hasNearer = losers.size > 0;
    for (const pair of pairs) {
      const [a, b] = [pair.winner.identity, pair.loser.identity];
      if (hasNearer && winners.has(a) && reach(losers, [b]).has(a)) continue;
      kept.push(pair);
      ensure(losers, a, (): object[] => []).push(b);
      ensure(winners, b, (): object[] => []).push(a);
    }
  }
  return { pairs: kept, losers, winners };
}

/** A guard moves with the key it refines, so it shares that key's preferences. */
function withRefined({ identity, refines }: Definition): object[] {
  return [identity, ...refines];
}

function isAmong(keys: Pick<Set<object>, "has">, definition: Definition): boolean {
  return withRefined(definition).some((key) => keys.has(key));
}

type Test = (definition: Definition) => boolean;

// The next three return a test, so that one search of the graph serves any number of keys.

export function preferredOverAll({ winners }: Preferences): Test {
  const first = reach(winners, [EVERYTHING]);
  return (a) => isAmong(first, a);
}

/** A key that is preferred over `b` does not pass the guards on `b`. A guard on that key does. */
export function preferredOverAny({ winners }: Preferences, others: readonly Definition[]): Test {
  const overKeys = reach(winners, identitiesOf(others));
  const overKeysOrRefined = reach(winners, others.flatMap(withRefined));
  return (a) => isAmong(a.guards.length ? overKeysOrRefined : overKeys, a);
}

/** The reverse of `preferredOverAny`. */
export function beatenByAny({ losers }: Preferences, others: readonly Definition[]): Test {
  const byAny = reach(losers, others.flatMap(withRefined));
  const byGuards = reach(losers, others.filter(({ guards }) => guards.length).flatMap(withRefined));
  return (b) => byAny.has(b.identity) || isAmong(byGuards, b);
}

/** Whether some key, applicable or not, is preferred over this one. */
export function isChallenged({ winners }: Preferences, b: Definition): boolean {
  return winners.has(EVERYTHING) || isAmong(winners, b);
}
