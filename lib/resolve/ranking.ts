// The whole order of a shortlist, which `explain` lists and `next` follows.
import { ensure } from "../collections.js";
import { baseOf } from "../keys/key.js";
import type { Entry } from "../record/record.js";
import type { Ask } from "../values/questions.js";
import { type Candidate, entryOf, type Shortlist } from "./candidate.js";
import { bestOf, failsTests } from "./choose.js";
import {
  isChallenged,
  NO_PREFERENCES,
  type Preferences,
  preferredOverAll,
  preferredOverAny,
} from "./preferences.js";
import type { Pool } from "./rules.js";

/**
 * Cuts candidates, of which none is preferred over another, into tiers. A tier is used up before the
 * next is looked at, so a step of the ranking costs only the size of its tier. That is mostly one.
 */
function tiersOf(candidates: Pool, preferences: Preferences): Pool[] {
  const isFirst = preferredOverAll(preferences);
  const first = candidates.filter(({ key }) => isFirst(key));
  const others = candidates.filter(({ key }) => !isFirst(key));
  return [first, others].flatMap((part) => {
    const byRank = new Map<number, Candidate[]>();
    for (const one of part) ensure(byRank, one.rank, (): Candidate[] => []).push(one);
    return Array.from(byRank.values()).flatMap((tier) => {
      // A key and its guards are in order already.
      const base = baseOf(tier[0]!.key).identity;
      const isOneKey = tier.every(({ key }) => baseOf(key).identity === base);
      return isOneKey ? tier.map((one) => [one]) : [tier];
    });
  });
}

/** Whether two candidates have one rank, and are not on one key. */
function hasSharedRank(candidates: Pool): boolean {
  return candidates.slice(1).some(({ key, rank }, at) => {
    const before = candidates[at]!;
    return before.rank === rank && baseOf(before.key).identity !== baseOf(key).identity;
  });
}

function factoriesOf({ entries }: Candidate): unknown[] {
  return entries.flatMap(({ factory }) => factory?.id ?? []);
}

/** A point in the ranking: what is left of one tier. */
interface Point {
  readonly tier: number;
  readonly pool: Pool;
}

/** The part of a ranking that is the same for all values, whatever their guards say. */
interface Settled {
  /** For each factory's handler in it: the point just ahead, and how many such handlers are ahead of that. */
  readonly starts: Map<unknown, Point & { readonly ahead: number }>;
  readonly end: Point & { readonly ahead: number };
}

export class Ranking {
  private readonly tiers: readonly Pool[];
  /** The preferences that are left to apply within a tier. */
  private readonly preferences: Preferences;
  /** The guarded keys whose answer may change what follows a handler behind them. */
  private readonly decisive: ReadonlySet<unknown>;
  private settled: Settled | undefined = undefined;

  constructor({ candidates, preferences }: Shortlist) {
    const keys = candidates.map(({ key }) => key);
    const lifted = keys.filter(preferredOverAny(preferences, keys));
    const isReordered = lifted.length > 0;
    this.tiers = isReordered ? [candidates] : tiersOf(candidates, preferences);
    this.preferences = isReordered ? preferences : NO_PREFERENCES;

    // A handler that matches through two keys runs only at the first whose guard accepts the value.
    const matches = new Map<unknown, number>();
    for (const id of candidates.flatMap(factoriesOf)) matches.set(id, (matches.get(id) ?? 0) + 1);
    // While a guard holds a key back, another may pass that key: one that is lifted too, or shares its rank.
    const holdsBack = preferredOverAny(this.preferences, hasSharedRank(candidates) ? keys : lifted);
    const isDecisive = (one: Candidate): boolean =>
      one.tests.length > 0 &&
      (isChallenged(this.preferences, one.key) ||
        holdsBack(one.key) ||
        factoriesOf(one).some((id) => matches.get(id)! > 1));
    this.decisive = new Set(candidates.filter(isDecisive).map(({ key }) => key));
  }

  /** The groups that share a rank, best first, each with the point that it was taken from. */
  *groups(
    fails: (candidate: Candidate) => boolean,
    from: Point = this.startOf(0),
  ): Generator<[group: Pool, point: Point]> {
    for (let point = from; point.tier < this.tiers.length;) {
      const { winners, pool } = bestOf(point.pool, this.preferences, fails);
      if (winners.length) yield [winners, point];
      const left = pool
        .map((one) => (winners.includes(one) ? { ...one, passed: one.passed + 1 } : one))
        .filter(({ passed, entries }) => passed < entries.length);
      point = left.length ? { tier: point.tier, pool: left } : this.startOf(point.tier + 1);
    }
  }

  private startOf(tier: number): Point {
    return { tier, pool: this.tiers[tier] ?? [] };
  }

  /** Ranks the tiers ahead of the first decisive guard, as if every guard in them passed. */
  private settle(): Settled {
    const starts: Settled["starts"] = new Map();
    const open = this.tiers.findIndex((tier) => tier.some(({ key }) => this.decisive.has(key)));
    const end = open < 0 ? this.tiers.length : open;
    for (const [group, point] of this.groups(() => false)) {
      if (point.tier >= end) break;
      const start = { ...point, ahead: starts.size };
      for (const { id, factory } of group.map(entryOf)) {
        if (factory && !starts.has(id)) starts.set(id, start);
      }
    }
    return { starts, end: { ...this.startOf(end), ahead: starts.size } };
  }

  /** The group that the `next` of the factory with this id runs, or `undefined` if no key of it matches. */
  after(own: unknown, ask: Ask): Pool | undefined {
    const { starts, end } = (this.settled ??= this.settle());
    const start = starts.get(own) ?? end;

    // From that start on, the order is worked out for this value. A factory's handler that has matched
    // through two members of its union runs only at the first.
    const passed = new Set<unknown>();
    const hasRun = ({ id, factory }: Entry): boolean =>
      !!factory && (passed.has(id) || (starts.get(id) ?? end).ahead < start.ahead);
    // The call has already asked the guards ahead of the handler. Only a decisive one is asked again.
    const isAsked = (one: Candidate): boolean =>
      passed.has(own) || this.decisive.has(one.key) || factoriesOf(one).includes(own);
    const fails = (one: Candidate): boolean =>
      one.tests.length > 0 && isAsked(one) && failsTests(one, ask);

    for (const [group] of this.groups(fails, start)) {
      const fresh = group.filter((one) => !hasRun(entryOf(one)));
      if (passed.has(own) && fresh.length) return fresh;
      for (const one of group) passed.add(entryOf(one).id);
    }
    return passed.has(own) ? [] : undefined;
  }
}
