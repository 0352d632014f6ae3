// The manual's rules of ranking, for candidates that are all taken to apply. Rules 1 and 2, the
// value itself and the prototype chain, have already given each candidate its rank.
import { baseOf, type FullKey } from "../keys/key.js";
import { type Candidate, entryOf } from "./candidate.js";
import {
  beatenByAny,
  directlyBehindAny,
  isNamed,
  type Preferences,
  preferredOverAll,
  preferredOverAny,
  type Test,
} from "./preferences.js";

/** Candidates in the order of their ranks. */
export type Pool = readonly Candidate[];

/** Which candidates go first, and which others had a say in that. */
export interface Verdict {
  /** The candidates that were looked at. */
  readonly eligible: Pool;
  /** Those that would go first if no key were preferred over another. */
  readonly leaders: Pool;
  /** The leaders, and the candidates that are preferred over one of them. */
  readonly contenders: Pool;
  readonly winners: Pool;
}

/** Those that `keep` accepts, or all of them if it accepts none. */
function keepIfAny(pool: Pool, keep: (candidate: Candidate) => unknown): Pool {
  const kept = pool.filter(keep);
  return kept.length ? kept : pool;
}

const keysOf = (pool: Pool) => pool.map(({ key }) => key);

/** Rules 1 and 2: the best rank goes first. */
function atBestRank(pool: Pool): Pool {
  return pool.filter(({ rank }) => rank === pool[0]!.rank);
}

/** Rule 2, within one rank: a key is ahead of those that are wider. */
function withoutWider(pool: Pool): Pool {
  return pool.filter(({ key }) => !pool.some(({ wider }) => wider.includes(baseOf(key).identity)));
}

/** Rule 3: of a key and its guards, which the table has put in order, the first that counts wins. */
function firstOnEachKey(pool: Pool, counts: Test = () => true): Pool {
  const first = new Map<object, Candidate>();
  for (const one of pool) {
    const { identity } = baseOf(one.key);
    if (!first.has(identity) && counts(one.key)) first.set(identity, one);
  }
  return Array.from(first.values());
}

/** Rules 2 and 3 within one rank, where a guard is also ahead of any key that has none. */
function mostSpecific(pool: Pool): Pool {
  if (pool.length < 2) return pool;
  const narrowest = withoutWider(firstOnEachKey(pool));
  return keepIfAny(narrowest, ({ key }) => key.guards.length);
}

/** Tests for the keys that are preferred over a leader, or over a key that is lifted in its turn. */
function liftedOver(leaders: Pool, pool: Pool, preferences: Preferences): Test {
  for (let known = leaders; ;) {
    const isLifted = preferredOverAny(preferences, keysOf(known));
    const all = pool.filter((one) => leaders.includes(one) || isLifted(one.key));
    if (all.length === known.length) return isLifted;
    known = all;
  }
}

/**
 * On each key, the first that no other is preferred over. A guard has its own preferences and those
 * of its key, which together may go round in a circle, as in `prefer(when(A, f), g).prefer(g, A)`.
 * Then its own count, and what the guards on one key have against each other cancels out.
 */
function unbeatenOf(contenders: Pool, isLifted: Test, preferences: Preferences): Pool {
  const keys = keysOf(contenders);
  const isBehind = directlyBehindAny(preferences, keys);
  const isBeaten = beatenByAny(preferences, keys);
  function holdsOut(key: FullKey): boolean {
    const isBehindIt = directlyBehindAny(preferences, [key]);
    const isBeatenByIt = beatenByAny(preferences, [key]);
    const isExcused = (other: FullKey): boolean =>
      isBehindIt(other) || (baseOf(other).identity === baseOf(key).identity && isBeatenByIt(other));
    const rivals = keys.filter((other) => !isExcused(other));
    return !beatenByAny(preferences, rivals)(key);
  }
  const standing = contenders.filter(({ key }) => !isBehind(key));
  const unbeaten = firstOnEachKey(
    standing,
    (key) => !isBeaten(key) || (isNamed(preferences, key) && holdsOut(key)),
  );
  // Two guards may still beat each other. Both are then ahead of a leader that is not lifted.
  return unbeaten.length ? unbeaten : firstOnEachKey(standing, isLifted);
}

/**
 * Rule 4: keys that are preferred over everything shut out the rest, and a key that is preferred
 * over a leader takes its place. Keys that get there by preference keep their own order.
 */
function applyPreferences(pool: Pool, preferences: Preferences): Verdict {
  const isFirst = preferredOverAll(preferences);
  const eligible = keepIfAny(pool, ({ key }) => isFirst(key));
  const leaders = mostSpecific(atBestRank(eligible));

  const isLifted = liftedOver(leaders, eligible, preferences);
  const contenders = eligible.filter((one) => leaders.includes(one) || isLifted(one.key));

  const unbeaten = unbeatenOf(contenders, isLifted, preferences);
  const bestLifted = unbeaten.find(({ key }) => isLifted(key));
  const winners = unbeaten.filter(({ key, rank }) => !isLifted(key) || rank === bestLifted!.rank);
  return { eligible, leaders, contenders, winners: mostSpecific(winners) };
}

/** Rules 1 to 4. */
export function judge(pool: Pool, preferences: Preferences): Verdict {
  if (preferences.losers.size) return applyPreferences(pool, preferences);
  const leaders = mostSpecific(atBestRank(pool));
  return { eligible: pool, leaders, contenders: leaders, winners: leaders };
}

/** Rule 5: winners tie unless they all lead to one handler. */
export function isTie(winners: Pool): boolean {
  const [first, ...others] = winners.map(entryOf);
  return others.some(({ id, caseName }) => id !== first!.id || caseName !== first!.caseName);
}

/** Tied candidates in an order that owes nothing to the order of registration. */
export function byLabel(group: Pool): Pool {
  return [...group].sort((a, b) => (a.key.label < b.key.label ? -1 : 1));
}
