import { contenders } from "./contenders.js";
import { fresh } from "./fresh.js";
import { classRow, mixed } from "./rows/classes.js";
import { interleave, time } from "./timing.js";

/** How long one timing of a warm contender lasts, and its warm-up, in milliseconds. */
const SLICE = 10;
const WARM_UP = 300;

/** A new instance of a contender, as a loop that sums its results over `values[from..to]`. */
export function build({ write, scope }, row) {
  const source = write(row);
  const call = `${row.asMethod ? "host." : ""}run(${["values[i]", ...(row.extra ?? []).map(() => "1")]})`;
  const loop = `return (values, from, to) => { let sum = 0; for (let i = from; i < to; i++) sum += ${call}; return sum; };`;
  return source && fresh(`${source}\n${loop}`, { ...scope, ...row.scope });
}

/** Runs five other generics of each library hot. One generic alone flatters any design. */
export function pollute() {
  const others = [2, 3, 6, 20].map((count) => classRow(count, undefined, `Other${count}_`));
  for (const row of [...others, mixed()]) {
    for (const contender of contenders) {
      const loop = build(contender, row);
      for (let used = 0; used < 25;) used += time(() => loop(row.values, 0, 2000));
    }
  }
}

/** `totals[i]` is the ladder's sum over the first `i` values. */
function runningTotals(row) {
  const ladder = build(contenders[0], row);
  const totals = [0];
  row.values.forEach((_, index) =>
    totals.push(totals[index] + ladder(row.values, index, index + 1)),
  );
  return totals;
}

function trialOf(contender, row, totals) {
  const { values } = row;
  const check = (loop, from, to) => {
    if (loop(values, from, to) !== totals[to] - totals[from]) {
      throw new Error(`${contender.name} disagrees with the ladder`);
    }
  };
  const loop = build(contender, row);
  if (!loop) return undefined;
  for (let index = 0; index < Math.min(values.length, 500); index++) check(loop, index, index + 1);

  const nanoseconds = (target, count, passes) =>
    (1e6 / (count * passes)) *
    time(() => {
      for (let pass = 0; pass < passes; pass++) check(target, 0, count);
    });
  if (row.isCold) return () => nanoseconds(build(contender, row), values.length, 1);

  // A fast contender passes over all the values several times, a slow one over some of them once.
  let [count, passes] = [Math.min(values.length, 500), 1];
  for (let used = 0; used < WARM_UP;) {
    const cost = nanoseconds(loop, count, passes);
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
export function measure(row, withPeers) {
  const totals = runningTotals(row);
  const chosen = contenders.filter(({ isPeer }) => withPeers || !isPeer);
  const trials = chosen.map((contender) => [contender.name, trialOf(contender, row, totals)]);
  return interleave(Object.fromEntries(trials.filter(([, trial]) => trial)));
}
