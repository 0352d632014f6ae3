// The targets beyond the hot path, which are measured on a server only.
import { execFileSync } from "node:child_process";
import { singledispatch } from "singledispatch";
import typed from "typed-function";
import { byHand, type Contender } from "./contenders.js";
import { fresh } from "./fresh.js";
import { freshPrograms } from "./fresh-start.js";
import { growth, type Job } from "./growth.js";
import { build } from "./measure.js";
import { inNewProcess } from "./new-process.js";
import type { Read, Row } from "./row.js";
import { classRow } from "./rows/classes.js";
import { rows } from "./rows/index.js";
import { interleave, time } from "./timing.js";

/** A figure and the most that it may be, or the reason why there is none. */
export type Figure = { value: number; unit: string; limit?: number } | { skipped: string };

interface Setting {
  readonly read: Read;
  /** This library with generated code, and without. */
  readonly modes: readonly Contender[];
}

function compare(measured: () => number, baseline: () => number, limit: number): Figure {
  const { a, b } = interleave({ a: measured, b: baseline });
  return { value: a.median / b.median, unit: "x", limit };
}

function warmed(contender: Contender, row: Row): () => number {
  const loop = build(contender, row)!;
  const pass = (): number => loop(row.values, 0, row.values.length);
  for (let used = 0; used < 300;) used += time(pass);
  return pass;
}

/** The growth of the heap over one pass. A collection can only hide growth, so take the median. */
function bytesPerCall(contender: Contender, row: Row): number {
  const pass = warmed(contender, row);
  const { heap } = interleave({
    heap() {
      const before = process.memoryUsage().heapUsed;
      pass();
      return process.memoryUsage().heapUsed - before;
    },
  });
  return heap.median / row.values.length;
}

/** Every row but those whose own work allocates, or that start cold. */
function allocation({ read, modes }: Setting): Figure {
  const cases = [{ type: "C0", body: "kept[0] = { v }; return 0;" }];
  if (bytesPerCall(byHand, { ...classRow(1), scope: { C0: Object, kept: [] }, cases }) < 8) {
    return { skipped: "this runtime does not report a handler that allocates" };
  }
  const bytes = Object.values(rows)
    .map(({ make }) => make(read))
    .filter(
      (row) => !row.recursive && !row.isProgram && !row.isCold && !row.asMap && !row.allocates,
    )
    .flatMap((row) => modes.map((mode) => bytesPerCall(mode, row)));
  // Reading the heap's size allocates a few hundred bytes itself.
  return { value: Math.max(...bytes), unit: " bytes", limit: 0.1 };
}

function manyClasses({ modes }: Setting): Figure {
  const [many, few] = [1000, 100].map((count) => warmed(modes[0], classRow(count)));
  return compare(
    () => time(many),
    () => time(few),
    3,
  );
}

/** Both sides register 10,000 new classes, in one generic or in ten, and so meet the collector alike. */
function registration(withCalls: boolean): Figure {
  const trial = (generics: number, count: number) => (): number => {
    const batches = Array.from({ length: generics }, () =>
      Array.from({ length: count }, () => new (class {})()),
    );
    const registerAll = (values: object[]): void => {
      const generic = singledispatch(() => -1);
      values.forEach((value, index) => {
        generic.register(value.constructor, () => index);
        if (withCalls && generic(value) !== index) throw new Error("wrong handler");
      });
    };
    return time(() => batches.forEach(registerAll)) / generics;
  };
  return compare(trial(1, 10_000), trial(10, 1000), 15);
}

function creation(): Figure {
  const trial = (source: string): (() => number) => {
    const once = fresh<() => number>(`return () => ${source};`, { singledispatch, typed });
    return () =>
      time(() => {
        for (let count = 0; count < 200; count++) {
          if (once() !== 4) throw new Error("wrong handler");
        }
      });
  };
  return compare(
    trial(`singledispatch().register(Number, () => 0).register(String, () => 1).register(Boolean, () => 2)
      .register(Array, () => 3).register(Date, () => 4)(new Date(0))`),
    trial(
      `typed({ number: () => 0, string: () => 1, boolean: () => 2, Array: () => 3, Date: () => 4 })(new Date(0))`,
    ),
    1,
  );
}

function programOf(contender: string): { from: string; pattern: string; body: string } {
  const { imports, body } = freshPrograms({ withPeers: true }).find(
    ({ name }) => name === contender,
  )!;
  return { from: imports![0], pattern: imports![1], body };
}

function afterImport(contender: string): () => number {
  const { from, pattern, body } = programOf(contender);
  return () => inNewProcess(body, `const ${pattern} = await import("${from}");`);
}

function fromRequire(contender: string): () => number {
  const { from, pattern, body } = programOf(contender);
  const names = pattern.replace(/^\{ default: (\w+) \}$/, "$1");
  return () => inNewProcess(`const ${names} = require("${from}"); ${body}`, "", "cjs");
}

/** How many nested arrays a new walker gets into before the stack overflows. */
function depthOf({ write, scope }: Contender, wrapper = ""): Figure {
  const cases = [{ type: "Array", body: "depth++; return run(v[0]) + 1;" }];
  const source = write({ scope: {}, cases, values: [], recursive: true }) + wrapper;
  const walk = `const loop = []; loop.push(loop);
    try { run(loop); } catch (error) { if (!(error instanceof RangeError)) throw error; }`;
  return { value: fresh(`let depth = 0; ${source} ${walk} return depth;`, scope), unit: " levels" };
}

const WRAPPER = "run.registerWith(Array, ({ next }) => (v) => next(v), { stack: true });";

/** The heap that a large set takes, with the plug-ins that it has used. Each has a case for all operations. */
function largeSet(): Figure {
  const program = `const { singledispatch } = require("singledispatch");
    const { operations } = require("singledispatch/operations");
    const each = (make) => Object.fromEntries(Array.from({ length: 100 }, (_, n) => ["op" + n, make()]));
    const core = operations(each(() => singledispatch()));
    const plugIns = Array.from({ length: 1000 }, (_, n) =>
      core.extend().registerCases("type", { [n + "th"]: each(() => () => n) }));
    const app = core.extend().use(plugIns);
    gc();
    if (app.op9({ type: "7th" }) === 7 && plugIns.length) console.log(process.memoryUsage().heapUsed);`;
  const bytes = Number(execFileSync(process.execPath, ["--expose-gc", "--eval", program]));
  return { value: bytes / 2 ** 20, unit: " MB", limit: 230 };
}

function tenfold([job, size, ladder]: (typeof growth)[string]): Figure {
  // The usual job is timed ten at a time, so that both sides meet the collector alike.
  const tenAtOnce = (one: Job): number => {
    const jobs = Array.from({ length: 10 }, () => one(size));
    return time(() => jobs.forEach((run) => run())) / 10;
  };
  const trials = (one: Job) => [() => time(one(10 * size)), () => tenAtOnce(one)];
  const [large, usual] = trials(job);
  if (!ladder) return compare(large, usual, 15);
  const [largeLadder, usualLadder] = trials(ladder);
  const times = interleave({ large, usual, largeLadder, usualLadder });
  const grown = (a: string, b: string): number => times[a].median / times[b].median;
  const value = grown("large", "usual") / grown("largeLadder", "usualLadder");
  return { value, unit: "x the ladder's growth", limit: 1.5 };
}

export const scaling: Record<string, (setting: Setting) => Figure> = {
  "allocation per warm call": allocation,
  "1,000 in use against 100": manyClasses,
  "registering 10,000 against 1,000": () => registration(false),
  "registering with a call after each": () => registration(true),
  "creation against typed-function": creation,
  "import against typed-function": () =>
    compare(
      () => inNewProcess('await import("singledispatch")'),
      () => inNewProcess('await import("typed-function")'),
      1,
    ),
  "requiring mini against ts-pattern": () =>
    compare(
      () => inNewProcess('require("singledispatch/mini")', "", "cjs"),
      () => inNewProcess('require("ts-pattern")', "", "cjs"),
      1.25,
    ),
  "a process's first generic and 1,000 calls against typed-function": () =>
    compare(afterImport("singledispatch"), afterImport("typed-function"), 1.5),
  "from require to the 1,000th call against typed-function": () =>
    compare(fromRequire("singledispatch"), fromRequire("typed-function"), 1.6),
  "depth of recursion, ladder": () => depthOf(byHand),
  "depth of recursion, generic": ({ modes }) => depthOf(modes[0]),
  "depth of recursion, with a wrapper": ({ modes }) => depthOf(modes[0], WRAPPER),
  "a set of 100 operations with 1,000 plug-ins": largeSet,
  "depth of recursion, compile: false": ({ modes }) => depthOf(modes[1]),
  ...Object.fromEntries(
    Object.entries(growth).map(([name, row]) => [`${name}, 10x the size`, () => tenfold(row)]),
  ),
};
