import { refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { membersOf } from "../definitions/union.js";
import { isAborted } from "../kernel/layer.js";
import { layersBrought } from "../kernel/plug-ins.js";
import type { Holder, Request } from "../kernel/record.js";
import {
  EVERYTHING,
  identitiesOf,
  mergePreferences,
  type Preferences,
  reach,
  type Side,
} from "../ranking/preferences.js";
import { indexesOf, preferencesOf, type Table } from "../ranking/table.js";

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

function refuseCycle(where: string, [a, b]: ReturnType<typeof contradiction>): void {
  if (a && b) {
    refuse(where, `ranking ${a.label} ahead of ${b.label} would make a cycle of preferences.`);
  }
}

/** The preferences that hold in these tables, but for those that a call with this id has brought. */
function heldIn(tables: readonly Table[], id?: string): Preferences {
  const isReplaced = (other: Request): boolean =>
    id !== undefined && other.id === id && other.depth === tables.length;
  return preferencesOf(indexesOf(tables), (other) => isAborted(other) || isReplaced(other));
}

/** Adds what `prefer(a, b?)` states. Throws if that would make a cycle. */
export function addStated({ title, layers }: Holder<Table>, keys: readonly unknown[]): void {
  const where = `${title}.prefer()`;
  const winners = membersOf(where, keys[0]);
  // A `b` that is passed but undefined is a mistake, and does not mean "everything".
  const losers =
    keys.length > 1 ? membersOf(where, keys[1]) : [{ identity: EVERYTHING, label: "everything" }];
  refuseCycle(where, contradiction(heldIn(layers), winners, losers));
  const pairs = winners.flatMap((winner) => losers.map((loser) => ({ winner, loser })));
  layers[0]!.state({ pairs, request: { depth: layers.length } });
}

/** Adds the preferences that a call of `use` brings. Throws if they would make a cycle. */
export function addBrought(
  { title, layers }: Holder<Table>,
  request: Request,
  plugIn: Holder<Table> | undefined,
): void {
  const tables = layersBrought(plugIn?.layers ?? [], layers);
  if (!tables.some(({ stated }) => stated.length) || isAborted(request)) return;
  const [own, theirs] = [heldIn(layers, request.id), heldIn(plugIn!.layers)];
  const brought = new Set(tables.flatMap(({ stated }) => stated.flatMap(({ pairs }) => pairs)));
  const pairs = unique(theirs.pairs).filter((pair) => brought.has(pair));

  // A generic and its parent may disagree, so only a contradiction that is new counts.
  const joined = mergePreferences([own.pairs.concat(pairs)]);
  for (const side of [theirs, own]) {
    for (const { winner, loser } of side === own ? own.pairs : pairs) {
      if (contradiction(side, [winner], [loser]).every(Boolean)) continue;
      refuseCycle(`${title}.use(${plugIn!.title})`, contradiction(joined, [winner], [loser]));
    }
  }
  layers[0]!.state({ pairs, request });
}
