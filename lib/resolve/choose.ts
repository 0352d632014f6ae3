import { baseOf } from "../keys/key.js";
import type { Ask } from "../values/questions.js";
import type { Candidate, Shortlist } from "./candidate.js";
import type { Preferences } from "./preferences.js";
import { judge, type Pool } from "./rules.js";

/** The candidates that go first, which share a rank, and the pool less those that have failed. */
export interface Choice {
  readonly winners: Pool;
  readonly pool: Pool;
}

/** Finds the best of a pool. Whether a candidate `fails` is asked only once it contends. */
export function bestOf(
  candidates: Pool,
  preferences: Preferences,
  fails: (candidate: Candidate) => boolean,
): Choice {
  let pool = candidates;
  while (pool.length) {
    const { eligible, leaders, contenders, winners } = judge(pool, preferences);
    const failed = new Set([...winners, ...contenders].filter(fails));
    if (!failed.size) return { winners, pool };

    // Some candidates failed their guards, so judge again without them. The other guards on the
    // leading key are asked now too: otherwise n guards would need n verdicts.
    const open = new Set(leaders.map(({ key }) => baseOf(key).identity));
    for (const one of eligible) {
      const base = baseOf(one.key).identity;
      if (open.has(base) && fails(one)) failed.add(one);
      else open.delete(base);
    }
    pool = pool.filter((one) => !failed.has(one));
  }
  return { winners: pool, pool };
}

export function failsTests({ tests }: Candidate, ask: Ask): boolean {
  return !tests.every((test) => ask(test));
}

/** The group that a call runs: empty if nothing applies. */
export function choose({ candidates, preferences }: Shortlist, ask: Ask): Pool {
  return bestOf(candidates, preferences, (one) => failsTests(one, ask)).winners;
}
