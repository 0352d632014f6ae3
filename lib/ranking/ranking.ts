// The whole order of a shortlist, which `explain` lists and `next` follows.
import { ensure } from "../collections.js";
import { baseOf } from "../definitions/definition.js";
import { Chain } from "../kernel/chain.js";
import type { Member } from "../kernel/keys.js";
import { type Entry, type Factory, type Registration, registrationsIn } from "../kernel/record.js";
import type { Ask } from "../values/questions.js";
import { type Candidate, entryOf, type Shortlist } from "./candidates.js";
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
  const first = candidates.filter(({ definition }) => isFirst(definition));
  const others = candidates.filter(({ definition }) => !isFirst(definition));
  return [first, others].flatMap((part) => {
    const byRank = new Map<number, Candidate[]>();
    for (const one of part) ensure(byRank, one.rank, (): Candidate[] => []).push(one);
    return Array.from(byRank.values()).flatMap((tier) => {
      // A key and its guards are in order already.
      const base = baseOf(tier[0]!.definition);
      const isOneKey = tier.every(({ definition }) => baseOf(definition) === base);
      return isOneKey ? tier.map((one) => [one]) : [tier];
    });
  });
}

/** A point in the ranking: what is left of one tier. */
interface Point {
  readonly tier: number;
  readonly pool: Pool;
}

/** The part of a ranking that is the same for all values, whatever their guards say. */
interface Settled {
  readonly chain: Chain;
  /** For each handler in the chain, and for its end: the point just ahead, and the chain's length there. */
  readonly starts: (Point & { readonly length: number })[];
}

export class Ranking {
  private readonly tiers: readonly Pool[];
  /** The preferences that are left to apply within a tier. */
  private readonly preferences: Preferences;
  /** The guarded keys whose answer may change what follows a handler behind them. */
  private readonly decisive: ReadonlySet<unknown>;
  private settled: Settled | undefined = undefined;

  constructor({ candidates, preferences }: Shortlist) {
    const definitions = candidates.map(({ definition }) => definition);
    const isReordered = definitions.some(preferredOverAny(preferences, definitions));
    this.tiers = isReordered ? [candidates] : tiersOf(candidates, preferences);
    this.preferences = isReordered ? preferences : NO_PREFERENCES;

    // A handler that matches through two keys runs only at the first whose guard accepts the value.
    const matches = new Map<Registration, number>();
    for (const one of candidates.flatMap(registrationsIn)) {
      matches.set(one, (matches.get(one) ?? 0) + 1);
    }
    const isDecisive = (one: Candidate): boolean =>
      one.tests.length > 0 &&
      (isChallenged(this.preferences, one.definition) ||
        registrationsIn(one).some((registration) => matches.get(registration)! > 1));
    this.decisive = new Set(candidates.filter(isDecisive).map(({ definition }) => definition));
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
    const chain = new Chain();
    const starts: Settled["starts"] = [];
    const open = this.tiers.findIndex((tier) =>
      tier.some(({ definition }) => this.decisive.has(definition)),
    );
    const end = open < 0 ? this.tiers.length : open;
    for (const [group, point] of this.groups(() => false)) {
      if (point.tier >= end) break;
      const start = { ...point, length: starts.length };
      for (const one of group) if (chain.add(entryOf(one))) starts.push(start);
    }
    starts.push({ ...this.startOf(end), length: starts.length });
    return { chain, starts };
  }

  /** The group that a factory's `next` runs, or `undefined` if no key of the factory matches. */
  after(factory: Factory, ask: Ask): Pool | undefined {
    const settled = (this.settled ??= this.settle());
    const position = settled.chain.positionOf(factory) ?? settled.chain.entries.length;
    const start = settled.starts[position]!;
    const own = settled.chain.entries[position]?.registration ?? factory;

    // From that start on, the chain is worked out for this value.
    const chain = new Chain();
    const isNew = (entry: Entry): boolean =>
      chain.add(entry) && (settled.chain.positionOfEntry(entry) ?? Infinity) >= start.length;
    const isReached = (): boolean => chain.positionOf(own) !== undefined;
    // The call has already asked the guards ahead of the handler. Only a decisive one is asked again.
    const isAsked = (one: Candidate): boolean =>
      isReached() ||
      this.decisive.has(one.definition) ||
      registrationsIn<Member>(one).includes(own);

    const fails = (one: Candidate): boolean =>
      one.tests.length > 0 && isAsked(one) && failsTests(one, ask);

    for (const [group] of this.groups(fails, start)) {
      const isBehind = isReached();
      const fresh = group.filter((one) => isNew(entryOf(one)));
      if (isBehind && fresh.length) return fresh;
    }
    return isReached() ? [] : undefined;
  }
}
