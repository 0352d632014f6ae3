import { refuse } from "../arguments.js";
import { membersOf } from "../definitions/union.js";
import {
  EVERYTHING,
  type Pair,
  type Preferences,
  reach,
  type Side,
} from "../ranking/preferences.js";
import { indexesOf, preferencesOf } from "../ranking/table.js";
import type { State } from "./state.js";

const identitiesOf = (side: readonly Side[]): object[] => side.map(({ identity }) => identity);

/** The members of `side` that are among `starts`, or that edges lead to from one of them. */
function reachedIn(
  side: readonly Side[],
  edges: Preferences["losers"],
  starts: readonly Side[],
): readonly Side[] {
  const reached = reach(edges, identitiesOf(starts));
  for (const { identity } of starts) reached.add(identity);
  return side.filter(({ identity }) => reached.has(identity));
}

/** A winner and a loser that contradict the preferences in place, if there are any. */
function contradiction(
  preferences: Preferences,
  winners: readonly Side[],
  losers: readonly Side[],
): [Side | undefined, Side | undefined] {
  const looped = reachedIn(winners, preferences.losers, losers).slice(0, 1);
  if (looped.length) return [looped[0], reachedIn(losers, preferences.winners, looped)[0]];

  // A key that is preferred over everything may lose only to another such key.
  const first = new Set(preferences.winners.get(EVERYTHING));
  if (losers[0]!.identity !== EVERYTHING) {
    return [
      winners.find(({ identity }) => !first.has(identity)),
      losers.find(({ identity }) => first.has(identity)),
    ];
  }
  for (const { identity } of winners) first.add(identity);
  const losesToLesser = ({ identity }: Side): boolean | undefined =>
    preferences.winners.get(identity)?.some((other) => !first.has(other));
  return [winners.find(losesToLesser), losers[0]];
}

export function refuseCycle(
  where: string,
  preferences: Preferences,
  winners: readonly Side[],
  losers: readonly Side[],
): void {
  const [a, b] = contradiction(preferences, winners, losers);
  if (a && b) {
    refuse(where, `ranking ${a.label} ahead of ${b.label} would make a cycle of preferences.`);
  }
}

/** The pairs that `prefer(a, b?)` states. Throws if they would make a cycle. */
export function pairsFor({ name, tables }: State, keys: readonly unknown[]): Pair[] {
  const where = `${name}.prefer()`;
  const winners = membersOf(where, keys[0]);
  // A `b` that is passed but undefined is refused like any such key, and not taken for
  // "everything".
  const losers =
    keys.length > 1 ? membersOf(where, keys[1]) : [{ identity: EVERYTHING, label: "everything" }];
  refuseCycle(where, preferencesOf(indexesOf(tables)), winners, losers);
  return winners.flatMap((winner) => losers.map((loser) => ({ winner, loser })));
}
