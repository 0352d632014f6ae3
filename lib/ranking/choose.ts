import type { Ask } from "../values/questions.js";
import type { Candidate, Shortlist } from "./candidates.js";
import { isChallenged } from "./preferences.js";
import { judge, keepIfAny, type Pool } from "./rules.js";
import { failingInTurn, successors } from "./shortcuts.js";
import type { Registration } from "./table.js";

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

/** The group that `next` runs, or `undefined` if the key of `current` does not match the value. */
export function chooseAfter(
  current: Registration,
  { candidates, preferences }: Shortlist,
  ask: Ask,
): Pool | undefined {
  const passed = new Set<Registration>();
  // The call has been past the guards ahead of `current`: ask again only if the order hangs on it.
  const isAssumed = (one: Candidate): boolean =>
    !passed.has(current) &&
    one.registration !== current &&
    one.registration.entries.length === 1 &&
    !isChallenged(preferences, one.definition);

  const shortlist = { candidates: withPlaceOf(current, candidates), preferences };
  for (const group of rankOrder(shortlist, ask, isAssumed)) {
    // A handler that matches through two members of its union runs once, or `next` would loop.
    const fresh = group.filter(({ registration }) => !passed.has(registration));
    if (passed.has(current) && fresh.length) return fresh;
    for (const { registration } of group) if (registration.unpack) passed.add(registration);
  }
  return passed.has(current) ? [] : undefined;
}
