// Judging takes a pass over all the candidates, so judging anew after each of n guards, or of n
// child generics, would take n passes. These two say where the next verdicts are known already.
// They change how long ranking takes, and never its result.
import { baseOf } from "../definitions/definition.js";
import type { Candidate } from "./candidates.js";
import { isSingledOut, type Preferences } from "./preferences.js";
import type { Pool, Verdict } from "./rules.js";

/**
 * When a leader fails, the next candidate on its key leads and is asked in turn. These are the
 * ones that fail on the way down each such key.
 */
export function failingInTurn(
  { eligible, leaders }: Verdict,
  fails: (candidate: Candidate) => boolean,
): Pool {
  const open = new Set(leaders.map(({ definition }) => baseOf(definition)));
  return eligible.filter((one) => {
    const key = baseOf(one.definition);
    if (!open.has(key)) return false;
    if (fails(one)) return true;
    open.delete(key);
    return false;
  });
}

/**
 * The candidates after a sole winner that the rules cannot tell from it, and that so win one by
 * one: a parent's entry for the same key, or a later guard on it.
 */
export function successors({ eligible, winners }: Verdict, preferences: Preferences): Pool {
  if (winners.length > 1) return [];
  const { definition: winner } = winners[0]!;
  const isPlainGuard = (one: typeof winner): boolean =>
    one.guards.length > 0 && baseOf(one) === baseOf(winner) && !isSingledOut(preferences, one);

  const later = eligible.slice(eligible.indexOf(winners[0]!) + 1);
  const end = later.findIndex(
    ({ definition }) =>
      definition.identity !== winner.identity &&
      !(isPlainGuard(winner) && isPlainGuard(definition)),
  );
  return end < 0 ? later : later.slice(0, end);
}
