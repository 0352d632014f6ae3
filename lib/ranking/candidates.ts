import { ensure, NONE, unique } from "../collections.js";
import type { Definition, Kind } from "../definitions/definition.js";
import { PREDICATE } from "../definitions/ranks.js";
import { merged } from "../kernel/merge.js";
import {
  type Call,
  compareOrders,
  earliestOrder,
  type Entry,
  type Stack,
} from "../kernel/record.js";
import type { Signal } from "../types/generic.js";
import { type Ask, type Choices, type Link, linksOf, type Question } from "../values/questions.js";
import { isChallenged, type Preferences } from "./preferences.js";
import { type KeyIndex, preferencesOf } from "./key-index.js";
import { indexesOf, type MainLayer } from "./main-layer.js";

/** A key that matches the value, provided that its tests pass. */
export interface Candidate {
  /** Its handlers, top first, and how many of them the ranking has passed. */
  readonly entries: readonly Entry<Definition>[];
  readonly passed: number;
  readonly definition: Definition;
  readonly rank: number;
  readonly reason: string;
  /** Hooks and guards: the questions whose answers are never cached. */
  readonly tests: readonly Question[];
}

/** The handler that a candidate stands for now. */
export function entryOf({ entries, passed }: Candidate): Entry<Definition> {
  return entries[passed]!;
}

/** All that choosing a handler needs. A guard that changes the generic cannot disturb it. */
export interface Shortlist {
  readonly candidates: readonly Candidate[];
  readonly preferences: Preferences;
}

export function kindsIn(indexes: readonly KeyIndex[]): Kind[] {
  const kinds = new Set<Kind>();
  for (const index of indexes) for (const kind of index.kinds.keys()) kinds.add(kind);
  return Array.from(kinds).sort((a, b) => a.bestRank - b.bestRank);
}

/**
 * Rule 3, for a key and its guards, given as the stacks that each of them has: a guard goes just
 * ahead of what it refines, and otherwise they keep the order of registration.
 */
function guardsFirst(keys: Stack<Definition>[][]): Stack<Definition>[][] {
  if (keys.length < 2) return keys;
  // A tree, in which a guard hangs under the closest key that it refines and that came before it.
  type Place = { own: typeof keys; ahead: Place[] };
  const root: Place = { own: [], ahead: [] };
  const places = new Map<object, Place>();
  for (const stacks of keys.sort((a, b) => compareOrders(earliestOrder(a), earliestOrder(b)))) {
    const { identity, refines } = stacks[0]!.member;
    const place: Place = { own: [stacks], ahead: [] };
    refines.reduce<Place>((under, key) => places.get(key) ?? under, root).ahead.push(place);
    places.set(identity, place);
  }
  const inOrder = ({ own, ahead }: Place): typeof keys => ahead.flatMap(inOrder).concat(own);
  return inOrder(root);
}

const abortQuestions = new WeakMap<Signal, Question>();

/** Whether a call still counts. Its signal is a question, which is asked again on each later call. */
function isInForce({ signal }: Call, ask: Ask): boolean {
  if (!signal) return true;
  // An abort is for good, so only a signal that is still live has to be asked again.
  return !signal.aborted && !ask(ensure(abortQuestions, signal, () => abortQuestion(signal)));
}

function abortQuestion(signal: Signal): Question {
  return { read: () => signal.aborted, yesOrNo: true, repeatable: true };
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

/** A search among the keys that these layers have now. */
export function searchIn(
  layers: readonly MainLayer[],
  everything?: boolean,
): (ask: Ask) => Shortlist {
  const indexes = indexesOf(layers);
  return (ask) => findCandidates(indexes, ask, everything);
}

/**
 * Rules 1 and 2: every kind reports its matches, with their ranks. Unless `everything` is wanted,
 * the search stops when no kind that is left could win, which spares the call its questions.
 */
export function findCandidates(
  indexes: readonly KeyIndex[],
  ask: Ask,
  everything?: boolean,
): Shortlist {
  const preferences = preferencesOf(indexes, (call) => isInForce(call, ask));
  const candidates: Candidate[] = [];
  let links: Link[] | undefined;

  const filedUnder = (kind: Kind | undefined) =>
    indexes.map(({ kinds }) => kinds.get(kind!)).filter((byId) => !!byId);
  const passes = (tests: readonly Question[]): boolean => {
    if (tests.length) for (const index of indexes) index.isPinned = true;
    return tests.every((test) => ask(test));
  };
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
        const byKey = new Map<object, Stack<Definition>[]>();
        // Ancestors first, which is the order in which stacks merge.
        for (const byId of filed.slice().reverse()) {
          for (const stack of byId.get(id) ?? NONE) {
            ensure(byKey, stack.member.identity, (): Stack<Definition>[] => []).push(stack);
          }
        }
        for (const stacks of guardsFirst(Array.from(byKey.values()))) {
          const entries = merged(stacks.filter(({ call }) => isInForce(call, ask)));
          if (!entries.length) continue;
          const definition = entries[0]!.stack.member;
          const tests = hook ? [hook, ...definition.guards] : definition.guards;
          candidates.push({ entries, passed: 0, definition, rank, reason: reason(), tests });
        }
      },
    });
  }
  // The sort is stable, so a key and its guards stay in their order.
  return { candidates: candidates.sort((a, b) => a.rank - b.rank), preferences };
}
