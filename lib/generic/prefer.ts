// What `prefer` states, what a plug-in brings of that, and when either is refused. Each pair of keys
// is a key of its own in the record, and its "handlers" are the statements of that preference.
import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { keysOf } from "../keys/arguments.js";
import type { Key, Kind } from "../keys/key.js";
import { goingWith } from "../record/admit.js";
import type { Layer } from "../record/layer.js";
import { Call, Entry, Stack } from "../record/record.js";
import {
  EVERYTHING,
  identitiesOf,
  mergePreferences,
  type Preference,
  type Preferences,
  reach,
  type Side,
} from "../resolve/preferences.js";
import { OneForEachList } from "../values/interning.js";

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

function statedBy(stacks: readonly Stack[]): Preference[] {
  return stacks.flatMap(({ entries }) => entries.map(({ id }) => id as Preference));
}

/** Each layer's preferences, the nearest layer's first. */
function statedIn(layers: readonly Layer[]): Preference[][] {
  return layers.map((layer) => statedBy(layer.stacks([PREFERENCES]))).reverse();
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

/** Refuses a call of `use` whose plug-ins make a cycle, with each other or with the generic. */
function checkPlugIns(call: Call, earlier: Call | undefined): void {
  const { layer, plugIns = [] } = call;
  const brought = Array.from(call.stacks).filter(({ key }) => key.kind === PREFERENCES);
  if (!plugIns.length || !brought.length) return;
  const others = layer.stacks([PREFERENCES]).filter((stack) => stack.call !== call);
  const isGoing = goingWith(others.filter((stack) => stack.call === earlier));
  const going = new Set(others.filter(isGoing).map((stack) => stack.call));
  let own = statedBy(others.filter((stack) => !going.has(stack.call)));

  plugIns.forEach(({ owner }, number) => {
    const theirs = statedBy(brought.filter(({ plugIn }) => plugIn === number));
    if (!theirs.length) return;
    // As in `prefer`, a contradiction counts only if it shows both with the ancestors and without.
    const found =
      between(own, theirs, []) && between(own, theirs, statedIn(layer.line.slice(0, -1)));
    if (found) refuseCycle(`${layer.owner.title}.use(${owner.title})`, found);
    own = own.concat(theirs);
  });
}

const pairs = /* @__PURE__ */ new OneForEachList<object>();
const pairOf = ({ winner, loser }: Preference): object =>
  pairs.get([winner.identity, loser.identity], () => ({}));
const preferencesIn = (layers: readonly Layer[]): Preferences => mergePreferences(statedIn(layers));

const PREFERENCES: Kind = {
  isSetting: true,
  preferencesIn,
  answersIn: (layers) => unique(preferencesIn(layers).held.map(pairOf)),
  check: checkPlugIns,
};

/** Reads the arguments of `prefer(a, b?)`. Throws if they would make a cycle. */
export function toPrefer(layer: Layer, keys: readonly unknown[]): Call {
  const where = `${layer.owner.title}.prefer()`;
  const winners = keysOf(where, keys[0]);
  // A `b` that is passed but undefined is a mistake, and does not mean "everything".
  const losers =
    keys.length > 1 ? keysOf(where, keys[1]) : [{ identity: EVERYTHING, label: "everything" }];

  // A generic may overrule its ancestors, but not itself. What they say may also clear up what
  // would be a contradiction without it, so one counts only if it shows both ways.
  const within = (layers: readonly Layer[]): Contradiction | undefined =>
    contradiction(preferencesIn(layers), winners, losers);
  const found = within([layer]) && within(layer.line);
  if (found) refuseCycle(where, found);

  const call = new Call(layer, "stack");
  for (const preference of winners.flatMap((winner) =>
    losers.map((loser) => ({ winner, loser, place: call.place })),
  )) {
    const key = { kind: PREFERENCES, answer: pairOf(preference) } as Key;
    // It takes the place of an earlier statement of the same, or repeating it would leak.
    new Stack(key, call, [new Entry(preference, call.place, 0)]).mode = "replace";
  }
  return call;
}
