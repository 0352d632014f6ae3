import { baseOf } from "../definitions/definition.js";
import type { Ask } from "../values/questions.js";
import type { Candidate, Shortlist } from "./candidates.js";
import { isChallenged, isPreferred, isPreferredOverAll, type Preferences } from "./preferences.js";
import type { Registration } from "./table.js";

type Pool = readonly Candidate[];

/** Those that `keep` accepts, or all of them if it accepts none. */
function favour(pool: Pool, keep: (candidate: Candidate) => unknown): Pool {
  const kept = pool.filter(keep);
  return kept.length ? kept : pool;
}

function atBestRank(pool: Pool): Pool {
  return pool.filter(({ rank }) => rank === pool[0]!.rank);
}

/** Within one rank: a protocol is ahead of those it extends, and a guard ahead of its key. */
function mostSpecific(pool: Pool): Pool {
  const bases = pool.map(({ definition }) => baseOf(definition));
  const keys = pool.filter((_, index) => bases.indexOf(bases[index]!) === index);
  const narrowest = keys.filter(
    (wide) => !keys.some(({ definition }) => definition.extends?.(baseOf(wide.definition))),
  );
  return favour(narrowest, ({ definition }) => definition.guards.length);
}

/**
 * Rule 4. `front` would win without preferences. A key preferred over one of those takes its
 * place, and keys that get there by preference keep their own order.
 */
function contest(all: Pool, preferences: Preferences): { contenders: Pool; winners: Pool } {
  const pool = favour(all, ({ definition }) => isPreferredOverAll(preferences, definition));
  const front = mostSpecific(atBestRank(pool));
  const beats = (a: Candidate, b: Candidate): boolean =>
    isPreferred(preferences, a.definition, b.definition);

  const promoted = pool.filter((a) => front.some((b) => beats(a, b)));
  const contenders = pool.filter((one) => front.includes(one) || promoted.includes(one));
  const unbeaten = favour(contenders, (b) => !contenders.some((a) => beats(a, b)));
  const bestPromoted = atBestRank(unbeaten.filter((one) => promoted.includes(one)));
  const winners = unbeaten.filter((one) => !promoted.includes(one) || bestPromoted.includes(one));
  return { contenders, winners: mostSpecific(winners) };
}

/**
 * The applicable candidates in rank order, in groups that share a rank. A test is asked only when
 * its candidate contends for the next group.
 */
export function* rankOrder(
  { candidates, preferences }: Shortlist,
  ask: Ask,
  isAssumed?: (candidate: Candidate) => boolean,
): Generator<Pool, undefined> {
  const fails = (one: Candidate): boolean =>
    !isAssumed?.(one) && !one.tests.every((test) => ask(test));
  for (let pool = candidates; pool.length;) {
    const { contenders, winners } = contest(pool, preferences);
    const failed = [...winners, ...contenders].find(fails);
    if (!failed) yield winners;
    const gone = new Set(failed ? [failed] : winners);
    // Without preferences, the next guard on the key would only take the failed one's place. Going
    // down them here spares a contest for each.
    for (const one of failed && !preferences.size ? pool : []) {
      if (baseOf(one.definition) !== baseOf(failed!.definition)) continue;
      if (!fails(one)) break;
      gone.add(one);
    }
    pool = pool.filter((one) => !gone.has(one));
  }
}

/** The group that a call runs: empty if nothing applies. */
export function choose(shortlist: Shortlist, ask: Ask): Pool {
  return rankOrder(shortlist, ask).next().value ?? [];
}

/** The group that `next` runs, or `undefined` if the key of `current` does not match the value. */
export function chooseAfter(
  current: Registration,
  shortlist: Shortlist,
  ask: Ask,
): Pool | undefined {
  const { preferences } = shortlist;
  // A removed entry only marks the place of a handler that has no other.
  const own = shortlist.candidates.filter(({ registration }) => registration === current);
  const marks = favour(own, ({ removed }) => !removed);
  const candidates = shortlist.candidates.filter(
    (one) => !own.includes(one) || marks.includes(one),
  );

  const passed = new Set<Registration>();
  // The call has been past the guards ahead of `current`: ask again only if the order hangs on it.
  const isAssumed = (one: Candidate): boolean =>
    !passed.has(current) &&
    one.registration !== current &&
    one.registration.entries.length === 1 &&
    !isChallenged(preferences, one.definition);

  for (const group of rankOrder({ candidates, preferences }, ask, isAssumed)) {
    // A handler that matches through two members of its union runs once, or `next` would loop.
    const fresh = group.filter(({ registration }) => !passed.has(registration));
    if (passed.has(current) && fresh.length) return fresh;
    for (const { registration } of group) if (registration.isFactory) passed.add(registration);
  }
  return passed.has(current) ? [] : undefined;
}

/** Rule 5: a group is a tie unless all of it leads to one handler. */
export function isTie(group: Pool): boolean {
  return group.some(({ registration }) => registration.source !== group[0]!.registration.source);
}

/** A tied group in an order that owes nothing to the order of registration. */
export function byLabel(group: Pool): Pool {
  return [...group].sort((a, b) => (a.definition.label < b.definition.label ? -1 : 1));
}
