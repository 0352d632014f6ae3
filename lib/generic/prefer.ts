// What `prefer` states, what a plug-in brings of that, and when either is refused.
import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { goTogether } from "../kernel/join.js";
import type { Kernel, Request } from "../kernel/kernel.js";
import { layersBrought } from "../kernel/plug-ins.js";
import { type Call, isAborted, type Preference, type Side } from "../kernel/record.js";
import type { MainLayer } from "../ranking/main-layer.js";
import {
  EVERYTHING,
  identitiesOf,
  mergePreferences,
  type Preferences,
  reach,
} from "../ranking/preferences.js";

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

type Contradiction = readonly [winner: Side, loser: Side];

/** A winner and a loser that contradict the preferences in place, if there are any. */
function contradiction(
  preferences: Preferences,
  winners: readonly Side[],
  losers: readonly Side[],
): Contradiction | undefined {
  const [looped] = reachedIn(winners, preferences.losers, losers);
  if (looped) return [looped, reachedIn(losers, preferences.winners, [looped])[0]!];

  // A key that is preferred over everything may lose only to another such key.
  const first = new Set(preferences.winners.get(EVERYTHING));
  if (losers[0]!.identity !== EVERYTHING) {
    const winner = winners.find(({ identity }) => !first.has(identity));
    const loser = losers.find(({ identity }) => first.has(identity));
    return winner && loser && [winner, loser];
  }
  for (const { identity } of winners) first.add(identity);
  const losesToLesser = ({ identity }: Side): boolean | undefined =>
    preferences.winners.get(identity)?.some((other) => !first.has(other));
  const winner = winners.find(losesToLesser);
  return winner && [winner, losers[0]!];
}

function refuseCycle(where: string, [a, b]: Contradiction): never {
  refuse(where, `ranking ${a.label} ahead of ${b.label} would make a cycle of preferences.`);
}

/** Each layer's preferences. */
function statedIn(layers: readonly MainLayer[]): Preference[][] {
  return layers.map(({ preferring }) =>
    preferring.filter((call) => !isAborted(call)).flatMap(({ preferences }) => preferences),
  );
}

/** Reads the arguments of `prefer(a, b?)`. Throws if they would make a cycle. */
export function toPrefer(
  kernel: Kernel<Definition, MainLayer>,
  keys: readonly unknown[],
): Request<Definition> {
  const where = `${kernel.title}.prefer()`;
  const winners = membersOf(where, keys[0]);
  // A `b` that is passed but undefined is a mistake, and does not mean "everything".
  const losers =
    keys.length > 1 ? membersOf(where, keys[1]) : [{ identity: EVERYTHING, label: "everything" }];

  // A generic may overrule its ancestors, but not itself. What they say may also clear up what
  // would be a contradiction without it, so one counts only if it shows both ways.
  const within = (layers: readonly MainLayer[]): Contradiction | undefined =>
    contradiction(mergePreferences(statedIn(layers)), winners, losers);
  const found = within([kernel.layer]) && within(kernel.layers);
  if (found) refuseCycle(where, found);

  const call = kernel.newCall(where);
  const { place } = call;
  call.preferences = winners.flatMap((winner) => losers.map((loser) => ({ winner, loser, place })));
  return { kernel, call, stacks: [] };
}

/** A contradiction between two sets of preferences that neither has by itself. */
function between(
  own: readonly Preference[],
  theirs: readonly Preference[],
  inherited: readonly Preference[][],
): Contradiction | undefined {
  const together = mergePreferences([own.concat(theirs), ...inherited]);
  for (const side of [theirs, own]) {
    const alone = mergePreferences([side, ...inherited]);
    for (const { winner, loser } of side) {
      const found = contradiction(together, [winner], [loser]);
      if (found && !contradiction(alone, [winner], [loser])) return found;
    }
  }
  return undefined;
}

/**
 * A layer's preferences, less those of the `earlier` call, which is being replaced. A call that has
 * an id and shares a preference with that one is about to run again too, so it does not count either.
 */
function staying(layer: MainLayer, earlier: Call | undefined): Preference[] {
  const old = new Set(earlier?.preferences);
  const isGoing = (call: Call): boolean =>
    isAborted(call) || (call.id !== undefined && call.preferences.some((one) => old.has(one)));
  return layer.preferring.flatMap((call) => (isGoing(call) ? [] : call.preferences));
}

/**
 * Gives a call of `use` the preferences that its plug-ins bring. Throws if they would make a cycle.
 * `earlier` is the call that it takes the place of.
 */
export function checkPreferences(
  { title, layers }: Kernel<Definition, MainLayer>,
  { call, plugIns = [] }: Request<Definition>,
  earlier: Call | undefined,
): void {
  let brought: Preference[] = [];
  for (const plugIn of plugIns) {
    const theirLayers = layersBrought(plugIn.layers as readonly MainLayer[], layers);
    if (!theirLayers.some((layer) => layer.hasPreferences)) continue;
    const theirs = unique(mergePreferences(statedIn(theirLayers)).held);

    const own = staying(layers[0]!, earlier).concat(brought);

    // As in `prefer`, a contradiction counts only if it shows both with the ancestors and without.
    const found = between(own, theirs, []) && between(own, theirs, statedIn(layers.slice(1)));
    if (found) refuseCycle(`${title}.use(${plugIn.title})`, found);
    brought = unique(brought.concat(theirs));
    call.preferences = brought;
  }
}

/** Whether a call has the same preferences as an earlier one, and can only be taken back with it. */
export function repeats(call: Call, earlier: Call): boolean {
  const [these, those] = [call.preferences, earlier.preferences];
  return (
    goTogether(call, earlier) &&
    these.length === those.length &&
    these.every(
      ({ winner, loser }, at) =>
        winner.identity === those[at]!.winner.identity &&
        loser.identity === those[at]!.loser.identity,
    )
  );
}
