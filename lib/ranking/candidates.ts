import { PREDICATE } from "../definitions/ranks.js";
import { ensure, unique } from "../collections.js";
import type { Kind } from "../definitions/definition.js";
import { type Link, linksOf } from "../values/links.js";
import type { Ask, Choices, Question } from "../values/questions.js";
import { isChallenged, type Preferences } from "./preferences.js";
import { type Entry, type Index, indexesOf, preferencesOf, type Table } from "./table.js";

/** An entry whose key matches the value, provided that its tests pass. */
export interface Candidate extends Omit<Entry, "order" | "height" | "aborted"> {
  readonly rank: number;
  readonly reason: string;
  /** Hooks and guards: the questions whose answers are never cached. */
  readonly tests: readonly Question[];
}

/** All that choosing a handler needs. A guard that changes the generic cannot disturb it. */
export interface Shortlist {
  readonly candidates: readonly Candidate[];
  readonly preferences: Preferences;
}

export function kindsIn(indexes: readonly Index[]): Kind[] {
  const kinds = new Set<Kind>();
  for (const index of indexes) for (const kind of index.kinds.keys()) kinds.add(kind);
  return Array.from(kinds).sort((a, b) => a.bestRank - b.bestRank);
}

/**
 * Rule 3, for the entries on one key: each goes just ahead of what it refines or overrides, and
 * otherwise they keep the order of registration.
 */
function guardsFirst(entries: readonly Entry[]): readonly Entry[] {
  if (entries.length < 2) return entries;
  // A tree, in which a guard hangs under the closest key that it refines and that came before it.
  type Place = { same: Entry[]; ahead: Place[] };
  const root: Place = { same: [], ahead: [] };
  const places = new Map<object, Place>();
  for (const entry of [...entries].sort((a, b) => a.order - b.order)) {
    const { identity, refines } = entry.definition;
    ensure(places, identity, () => {
      const place: Place = { same: [], ahead: [] };
      refines.reduce<Place>((under, key) => places.get(key) ?? under, root).ahead.push(place);
      return place;
    }).same.push(entry);
  }
  const inOrder = ({ same, ahead }: Place): Entry[] =>
    ahead
      .flatMap(inOrder)
      .concat(same.sort((a, b) => b.generation - a.generation || b.height - a.height));
  return inOrder(root);
}

function choicesIn(filed: readonly ReadonlyMap<unknown, unknown>[]): Choices {
  return {
    has(id) {
      for (let index = 0; index < filed.length; index++) if (filed[index]!.has(id)) return true;
      return false;
    },
    all: () => unique(filed.flatMap((ids) => Array.from(ids.keys()))),
  };
}

/** A search among the keys that these tables have now. */
export function searchIn(tables: readonly Table[], everything?: boolean): (ask: Ask) => Shortlist {
  const indexes = indexesOf(tables);
  return (ask) => findCandidates(indexes, ask, everything);
}

/**
 * Rules 1 and 2: every kind reports its matches, with their ranks. Unless `everything` is wanted,
 * the search stops when no kind that is left could win, which spares the call its questions.
 */
export function findCandidates(
  indexes: readonly Index[],
  ask: Ask,
  everything?: boolean,
): Shortlist {
  const preferences = preferencesOf(indexes);
  const candidates: Candidate[] = [];
  let links: Link[] | undefined;

  const filedUnder = (kind: Kind | undefined) =>
    indexes.map(({ kinds }) => kinds.get(kind!)).filter((byId) => !!byId);
  const passes = (tests: readonly Question[]): boolean => {
    if (tests.length) for (const index of indexes) index.isPinned = true;
    return tests.every((test) => ask(test));
  };
  // An abort is for good, so only a signal that is still live has to be asked again on later calls.
  const isAborted = ({ aborted }: Entry): unknown => aborted && (aborted.read() || ask(aborted));
  // A predicate with no key is asked here, so that a value which it accepts is asked nothing else.
  const isSure = ({ tests, rank }: Candidate): boolean =>
    !tests.length || (rank === PREDICATE && passes(tests));
  const isSettledBefore = ({ bestRank }: Kind): boolean =>
    !candidates.some(({ definition }) => isChallenged(preferences, definition)) &&
    candidates.some((one) => one.rank < bestRank && isSure(one));

  for (const kind of kindsIn(indexes)) {
    if (!everything && isSettledBefore(kind)) break;
    const filed = filedUnder(kind);
    const ids = choicesIn(filed);
    kind.search({
      ask,
      passes,
      links: () => (links ??= linksOf(ask)),
      ids: ids.all,
      choicesFor: (asker) => choicesIn(filedUnder(asker).concat(filedUnder(asker.asPart))),
      found(id, rank, reason, hook) {
        if (!ids.has(id)) return;
        const entries: Entry[] = [];
        for (const byId of filed) {
          byId.get(id)?.forEach((entry) => isAborted(entry) || entries.push(entry));
        }
        // Not a spread, which would take a quarter of a first call.
        for (const { definition, registration, caseName, generation, removed } of guardsFirst(
          entries,
        )) {
          const tests = hook ? [hook, ...definition.guards] : definition.guards;
          candidates.push({
            definition,
            registration,
            caseName,
            generation,
            removed,
            rank,
            reason: reason(),
            tests,
          });
        }
      },
    });
  }
  // The sort is stable, so the entries on one key stay in their order.
  return { candidates: candidates.sort((a, b) => a.rank - b.rank), preferences };
}
