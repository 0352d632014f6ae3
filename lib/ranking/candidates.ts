import { ensure, NONE, unique } from "../collections.js";
import type { Definition, Kind } from "../definitions/definition.js";
import { PREDICATE } from "../definitions/ranks.js";
import type { Entry, Request, Stack } from "../kernel/record.js";
import { merged, withFormer } from "../kernel/stacks.js";
import type { Signal } from "../types/generic.js";
import { type Ask, type Choices, type Link, linksOf, type Question } from "../values/questions.js";
import { isChallenged, type Preferences } from "./preferences.js";
import { Index, indexesOf, orderOf, preferencesOf, type Table } from "./table.js";

/** A key that matches the value, provided that its tests pass. */
export interface Candidate {
  /** Its handlers that `next` has not yet passed. Only the first is ranked. */
  readonly stack: Stack<Definition>;
  readonly definition: Definition;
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
 * Rule 3, for a key and its guards, given as the stacks that each of them has: a guard goes just
 * ahead of what it refines, and otherwise they keep the order of registration.
 */
function guardsFirst(keys: Stack<Definition>[][]): Stack<Definition>[][] {
  if (keys.length < 2) return keys;
  // A tree, in which a guard hangs under the closest key that it refines and that came before it.
  type Place = { own: typeof keys; ahead: Place[] };
  const root: Place = { own: [], ahead: [] };
  const places = new Map<object, Place>();
  for (const stacks of keys.sort((a, b) => orderOf(a) - orderOf(b))) {
    const { identity, refines } = stacks[0]![0]!.member;
    const place: Place = { own: [stacks], ahead: [] };
    refines.reduce<Place>((under, key) => places.get(key) ?? under, root).ahead.push(place);
    places.set(identity, place);
  }
  const inOrder = ({ own, ahead }: Place): typeof keys => ahead.flatMap(inOrder).concat(own);
  return inOrder(root);
}

const abortQuestions = new WeakMap<Signal, Question>();

/** Whether a call's signal has been aborted. As a question, it is asked again on each later call. */
function isAborted({ signal }: Request, ask: Ask): unknown {
  if (!signal) return false;
  const make = (): Question => ({ read: () => signal.aborted, yesOrNo: true, repeatable: true });
  // An abort is for good, so only a signal that is still live has to be asked again.
  return signal.aborted || ask(ensure(abortQuestions, signal, make));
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
 * `former` entries have been removed, but are to be ranked where they were.
 */
export function findCandidates(
  tables: readonly Index[],
  ask: Ask,
  everything?: boolean,
  former?: ReadonlyMap<unknown, Entry<Definition>>,
): Shortlist {
  const preferences = preferencesOf(tables, (request) => isAborted(request, ask));
  const indexes = [...tables];
  if (former) indexes.push(new Index(Array.from(former.values(), (entry) => [entry])));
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
            ensure(byKey, stack[0]!.member.identity, (): Stack<Definition>[] => []).push(stack);
          }
        }
        for (const stacks of guardsFirst(Array.from(byKey.values()))) {
          const gone = former?.get(stacks[0]![0]!.member.identity);
          const live = stacks.filter(([top]) => top !== gone && !isAborted(top!.request, ask));
          const stack = withFormer(gone, merged(live));
          if (!stack.length) continue;
          const { member: definition } = stack[0]!;
          const tests = hook ? [hook, ...definition.guards] : definition.guards;
          candidates.push({ stack, definition, rank, reason: reason(), tests });
        }
      },
    });
  }
  // The sort is stable, so a key and its guards stay in their order.
  return { candidates: candidates.sort((a, b) => a.rank - b.rank), preferences };
}
