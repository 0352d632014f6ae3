import { baseOf } from "../definitions/definition.js";
import type { Registration } from "../kernel/record.js";
import type { Ask } from "../values/questions.js";
import type { Candidate, Shortlist } from "./candidates.js";
import { isChallenged } from "./preferences.js";
import { judge, type Pool } from "./rules.js";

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
    const { eligible, leaders, contenders, winners } = judge(pool, preferences);
    const failed = new Set([...winners, ...contenders].filter(fails));
    if (failed.size) {
      // Some candidates failed their guards, so judge again without them. The other guards on the
      // leading key are asked now too: otherwise n guards would need n verdicts.
      const open = new Set(leaders.map(({ definition }) => baseOf(definition)));
      for (const one of eligible) {
        const key = baseOf(one.definition);
        if (open.has(key) && fails(one)) failed.add(one);
        else open.delete(key);
      }
      pool = pool.filter((one) => !failed.has(one));
    } else {
      yield winners;
      pool = pool
        .map((one) => (winners.includes(one) ? { ...one, stack: one.stack.slice(1) } : one))
        .filter(({ stack }) => stack.length);
    }
  }
}

/** The group that a call runs: empty if nothing applies. */
export function choose(shortlist: Shortlist, ask: Ask): Pool {
  return rankOrder(shortlist, ask).next().value ?? [];
}

/** The group that `next` runs, or `undefined` if no key of `current` matches the value. */
export function chooseAfter(
  current: Registration,
  shortlist: Shortlist,
  ask: Ask,
): Pool | undefined {
  const passed = new Set<Registration>();
  // The call has already asked the guards ahead of `current`. Ask again only if the order needs it.
  const isAssumed = ({ stack, definition }: Candidate): boolean =>
    !passed.has(current) &&
    stack.every(
      ({ registration }) => registration !== current && registration.members.length < 2,
    ) &&
    !isChallenged(shortlist.preferences, definition);
  for (const group of rankOrder(shortlist, ask, isAssumed)) {
    // A handler runs once, though it may match through two members of its union.
    const fresh = group.filter(({ stack }) => !passed.has(stack[0]!.registration));
    if (passed.has(current) && fresh.length) return fresh;
    for (const { stack } of fresh) passed.add(stack[0]!.registration);
  }
  return passed.has(current) ? [] : undefined;
}
