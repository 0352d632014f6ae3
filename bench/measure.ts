import { byHand, type Contender } from "./contenders.js";
import { fresh } from "./fresh.js";
import type { Row } from "./row.js";
import { classRow, mixed, withArguments } from "./rows/classes.js";
import { predicates, tags } from "./rows/features.js";
import { interleave, type Summary, time } from "./timing.js";

/** Sums a contender's results over `values[from..to]`. */
type Loop = (values: readonly unknown[], from: number, to: number) => number;

/** How long one timing of a warm contender lasts, and its warm-up, in milliseconds. */
const SLICE = 10;
const WARM_UP = 300;

function sharedLoop(
  run: (value: unknown) => number,
  ...[values, from, to]: Parameters<Loop>
): number {
  let sum = 0;
  for (let index = from; index < to; index++) sum += run(values[index]);
  return sum;
}

const add = (sum: number, item: number): number => sum + item;
/** Few enough that the arrays are small and cheap to make. */
const CHUNK = 256;

function sharedMap(
  run: (value: unknown) => number,
  ...[values, from, to]: Parameters<Loop>
): number {
  let sum = 0;
  for (let start = from; start < to; start += CHUNK) {
    sum += values
      .slice(start, Math.min(start + CHUNK, to))
      .map(run)
      .reduce(add);
  }
  return sum;
}

/** A new instance of a contender, if it can express the row. */
export function build({ write, scope }: Contender, row: Row): Loop | undefined {
  const source = write(row);
  if (!source) return undefined;
  const args = row.call ?? ["v", ...(row.extra ?? []).map(() => "1")];
  const call = `${row.asMethod ? "host." : ""}run(${args})`;
  const loop =
    row.asCallback || row.asMap
      ? "return sharedLoop.bind(undefined, run);"
      : `return (values, from, to) => { let sum = 0; for (let i = from; i < to; i++) { const v = values[i]; sum += ${call}; } return sum; };`;
  return fresh(`${source}\n${loop}`, {
    ...scope,
    ...row.scope,
    sharedLoop: row.asMap ? sharedMap : sharedLoop,
  });
}

/** Runs nine other generics of each library hot. One generic alone flatters any design. */
export function pollute(contenders: readonly Contender[]): void {
  const others = [2, 3, 6, 20].map((count) => classRow(count, undefined, `Other${count}_`));
  for (const row of [
    ...others,
    mixed(),
    withArguments("a", "b"),
    { ...classRow(5, undefined, "Called"), asCallback: true },
    { ...tags(), asMap: true },
    { ...predicates(), asMap: true },
  ]) {
    for (const contender of contenders) {
      const loop = build(contender, row);
      for (let used = 0; loop && used < 25;) used += time(() => loop(row.values, 0, 2000));
    }
  }
}

/** `totals[i]` is the ladder's sum over the first `i` values. */
function runningTotals(row: Row): number[] {
  const ladder = build(byHand, row)!;
  const totals = [0];
  row.values.forEach((_, index) =>
    totals.push(totals[index] + ladder(row.values, index, index + 1)),
  );
  return totals;
}

function trialOf(contender: Contender, row: Row, totals: number[]): (() => number) | undefined {
  const { values } = row;
  const check = (loop: Loop, from: number, to: number): void => {
    if (loop(values, from, to) !== totals[to] - totals[from]) {
      throw new Error(`${contender.name} disagrees with the ladder`);
    }
  };
  const loop = build(contender, row);
  if (!loop) return undefined;
  for (let index = 0; index < Math.min(values.length, 500); index++) check(loop, index, index + 1);

  const nanoseconds = (target: Loop, count: number, passes: number): number =>
    (1e6 / (count * passes)) *
    time(() => {
      for (let pass = 0; pass < passes; pass++) check(target, 0, count);
    });
  if (row.isCold) return () => nanoseconds(build(contender, row)!, values.length, 1);

  // A fast contender passes over all the values several times, a slow one over some of them once.
  let [count, passes] = [Math.min(values.length, 500), 1];
  for (let used = 0; used < WARM_UP;) {
    // A browser's clock is coarse, and may not move at all.
    const cost = nanoseconds(loop, count, passes) || 10;
    used += (cost * count * passes) / 1e6;
    const calls = (SLICE * 1e6) / cost;
    count = Math.ceil(Math.min(values.length, Math.max(calls, 500)));
    passes = Math.ceil(calls / count);
  }
  return () => {
    // Refill the caches that the last contender emptied, unless one pass is long enough to hide that.
    if (passes > 1) check(loop, 0, count);
    return nanoseconds(loop, count, passes);
  };
}

/** Nanoseconds per value for each contender that can express the row. */
export function measure(row: Row, contenders: readonly Contender[]): Record<string, Summary> {
  const totals = runningTotals(row);
  const trials = contenders.map((one) => [one.name, trialOf(one, row, totals)]);
  return interleave(Object.fromEntries(trials.filter(([, trial]) => trial)));
}
