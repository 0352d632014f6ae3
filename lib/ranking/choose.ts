import { ensure } from "../collections.js";
import { NONE } from "../definitions/definition.js";
import type { Ask } from "../values/questions.js";
import type { Candidate, Shortlist } from "./candidates.js";
import { isChallenged } from "./preferences.js";
import { judge, keepIfAny, type Pool } from "./rules.js";
import { failingInTurn, successors } from "./shortcuts.js";
import { originOf, type Registration } from "./table.js";

/**
 * The applicable candidates in rank order, in groups that share a rank. A guard or hook is asked
 * only once its candidate contends for the next group, unless it `isAssumed` to pass.
 */
export function* rankOrder(
  { candidates, preferences }: Shortlist,
  ask: Ask,
  isAssumed?: (candidate: Candidate) => boolean,
): Generator<Pool, undefined> {
  const fails = (one: Candidate): boolean =>
    !isAssumed?.(one) && !one.tests.every((test) => ask(test));

  for (let pool = candidates; pool.length;) {
    const verdict = judge(pool, preferences);
    let finished: Pool = [...verdict.winners, ...verdict.contenders].filter(fails);
    if (finished.length) {
      // The verdict rested on candidates that do not apply, so it is made again without them.
      finished = finished.concat(failingInTurn(verdict, fails));
    } else {
      yield verdict.winners;
      const following = successors(verdict, preferences);
      for (const one of following) if (!fails(one)) yield [one];
      finished = verdict.winners.concat(following);
    }
    const gone = new Set(finished);
    pool = pool.filter((one) => !gone.has(one));
  }
}

/** The group that a call runs: empty if nothing applies. */
export function choose(shortlist: Shortlist, ask: Ask): Pool {
  return rankOrder(shortlist, ask).next().value ?? [];
}

/** A removed entry marks the place of its handler only if that handler has no other. */
function withPlaceOf(current: Registration, candidates: Pool): Pool {
  const own = candidates.filter(({ registration }) => registration === current);
  const places = keepIfAny(own, ({ removed }) => !removed);
  return candidates.filter((one) => one.registration !== current || places.includes(one));
}

/** For each factory's origin, the first group after its own that has something new, or `[]` if none has. */
function groupsAfter(order: Iterable<Pool>, stopAt?: Registration): Map<Registration, Pool> {
  const after = new Map<Registration, Pool>();
  let waiting: Registration[] = [];
  for (const group of order) {
    // A handler runs once, though it may match through two members of its union, or both in a
    // plug-in and in the parent that uses it. Otherwise `next` would loop.
    const fresh = group.filter(({ registration }) => !after.has(originOf(registration)));
    if (!fresh.length) continue;
    for (const origin of waiting) after.set(origin, fresh);
    if (after.has(stopAt!)) break;
    waiting = fresh
      .map(({ registration }) => originOf(registration))
      .filter(({ unpack }) => unpack);
    for (const origin of waiting) after.set(origin, NONE);
  }
  return after;
}

/** Where no guard or hook has a say, one ranking serves every `next` that shares the shortlist. */
const settled = new WeakMap<Shortlist, Map<Registration, Pool> | false>();

/** The group that `next` runs, or `undefined` if the key of `current` does not match the value. */
export function chooseAfter(
  current: Registration,
  shortlist: Shortlist,
  ask: Ask,
): Pool | undefined {
  const { candidates, preferences } = shortlist;
  const known = ensure(
    settled,
    shortlist,
    () =>
      candidates.every(({ tests, removed }) => !tests.length && !removed) &&
      groupsAfter(rankOrder(shortlist, ask)),
  );
  const origin = originOf(current);
  if (known) return known.get(origin);

  let isPast = false;
  // The call has been past the guards ahead of `current`: ask again only if the order hangs on it.
  const isAssumed = (one: Candidate): boolean =>
    !isPast &&
    one.registration !== current &&
    one.registration.entries.length === 1 &&
    !isChallenged(preferences, one.definition);
  function* order(): Generator<Pool> {
    const placed = { candidates: withPlaceOf(current, candidates), preferences };
    for (const group of rankOrder(placed, ask, isAssumed)) {
      isPast ||= group.some(({ registration }) => registration === current);
      yield group;
    }
  }
  return groupsAfter(order(), origin).get(origin);
}
