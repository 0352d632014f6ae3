export interface Summary {
  readonly median: number;
  /** The interquartile range over the median. */
  readonly spread: number;
}

function summarise(times: readonly number[]): Summary {
  const sorted = [...times].sort((a, b) => a - b);
  const at = (share: number): number => sorted[Math.round(share * (sorted.length - 1))];
  return { median: at(0.5), spread: (at(0.75) - at(0.25)) / at(0.5) };
}

/** The milliseconds that a function takes. */
export function time(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

const ROUNDS = 31;
const MIN_ROUNDS = 5;
/** A contender that has used this many milliseconds sits out the remaining rounds. */
const PATIENCE = 2500;

/** Takes one timing from each trial per round, in a new order each time: a trial pays for the one before it. */
export function interleave(trials: Record<string, () => number>): Record<string, Summary> {
  const entries = Object.entries(trials).map(([name, trial]) => ({
    name,
    trial,
    times: Array<number>(),
    used: 0,
  }));
  for (let round = 0; round < ROUNDS; round++) {
    const waiting = [...entries];
    while (waiting.length) {
      const [entry] = waiting.splice(Math.floor(Math.random() * waiting.length), 1);
      if (round < MIN_ROUNDS || entry.used < PATIENCE) {
        entry.used += time(() => entry.times.push(entry.trial()));
      }
    }
  }
  return Object.fromEntries(entries.map(({ name, times }) => [name, summarise(times)]));
}
