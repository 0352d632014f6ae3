// The targets beyond the hot path. Each gives a ratio and the most that it may be.
import typed from "typed-function";
import { contenders } from "./contenders.js";
import { fresh } from "./fresh.js";
import { growth } from "./growth.ts";
import { importTime } from "./import-time.ts";
import { build } from "./measure.js";
import {
  classRow,
  guard,
  mixed,
  next,
  ownMethods,
  protocols,
  withArguments,
} from "./rows/classes.js";
import { syntaxTree } from "./rows/trees.js";
import { interleave, time } from "./timing.js";

const ours = contenders.filter(({ scope }) => scope?.singledispatch);
const { singledispatch } = ours[0].scope;

function compare(measured, baseline, limit) {
  const { a, b } = interleave({ a: measured, b: baseline });
  return { value: a.median / b.median, unit: "x", limit };
}

function warmed(contender, row) {
  const loop = build(contender, row);
  const pass = () => loop(row.values, 0, row.values.length);
  for (let used = 0; used < 500;) used += time(pass);
  return pass;
}

/** The growth of the heap over one pass. A collection can only hide growth, so take the median. */
function bytesPerCall(pass, calls) {
  const { growth } = interleave({
    growth() {
      const before = process.memoryUsage().heapUsed;
      pass();
      return process.memoryUsage().heapUsed - before;
    },
  });
  return growth.median / calls;
}

function allocation() {
  const control = { ...classRow(1), scope: { C0: Object, kept: [] } };
  control.cases = [{ type: "C0", body: "kept[0] = { v }; return 0;" }];
  if (bytesPerCall(warmed(contenders[0], control), control.values.length) < 8) {
    return { skipped: "this runtime does not report a handler that allocates" };
  }
  const rows = [
    classRow(4),
    classRow(128),
    mixed(),
    protocols(),
    ownMethods(),
    guard(),
    next(),
    withArguments("a", "b"),
  ];
  rows.push({ ...classRow(4), asMethod: true });
  // Only the nodes with no children, because walking a list may itself allocate.
  const tree = syntaxTree();
  rows.push({
    ...tree,
    values: rows[0].values.map(({ n }) => ({ type: n % 2 ? "Literal" : "Identifier" })),
  });
  const bytes = rows.flatMap((row) =>
    ours.map((one) => bytesPerCall(warmed(one, row), row.values.length)),
  );
  // Reading the heap's size allocates a few hundred bytes itself.
  return { value: Math.max(...bytes), unit: " bytes", limit: 0.1 };
}

function manyClasses() {
  const [many, few] = [1000, 100].map((count) => warmed(ours[0], classRow(count)));
  return compare(
    () => time(many),
    () => time(few),
    3,
  );
}

/**
 * Both sides register 10,000 new classes, so both meet the collector alike: in one generic, or in
 * ten.
 */
function registration(withCalls) {
  const trial = (generics, count) => () => {
    const batches = Array.from({ length: generics }, () =>
      Array.from({ length: count }, () => new (class {})()),
    );
    const registerAll = (values) => {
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

function creation() {
  const trial = (source) => {
    const once = fresh(`return () => ${source};`, { singledispatch, typed });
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

function tenfold([job, size, power]) {
  const [large, usual] = [10 * size, size].map((n) => () => time(job(n)));
  return compare(large, usual, 1.5 * 10 ** power);
}

export const scaling = {
  "allocation per warm call": allocation,
  "1,000 in use against 100": manyClasses,
  "registering 10,000 against 1,000": () => registration(false),
  "registering with a call after each": () => registration(true),
  "creation against typed-function": creation,
  "import against typed-function": () =>
    compare(
      () => importTime("singledispatch"),
      () => importTime("typed-function"),
      1,
    ),
  ...Object.fromEntries(
    Object.entries(growth).map(([name, row]) => [`${name}, 10x the size`, () => tenfold(row)]),
  ),
};
