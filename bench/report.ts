import { peers } from "./contenders.js";
import { rows, type Target } from "./rows/index.js";
import type { Figure } from "./scaling.js";
import type { Summary } from "./timing.js";

type RowResult = Record<string, Summary>;

export interface Results {
  readonly runtime: string;
  readonly hardware: string;
  readonly rows: Record<string, RowResult>;
  readonly scaling: Record<string, Figure>;
}

const figure = (value: number): string =>
  value >= 100 ? value.toFixed(0) : value.toFixed(value >= 10 ? 1 : 2);

function duration(nanoseconds: number): string {
  if (nanoseconds < 1e3) return `${nanoseconds.toFixed(1)} ns`;
  return nanoseconds < 1e6 ? `${figure(nanoseconds / 1e3)} µs` : `${figure(nanoseconds / 1e6)} ms`;
}

function markdown(table: string[][]): string {
  const widths = table[0].map((_, column) =>
    Math.max(3, ...table.map((row) => row[column].length)),
  );
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [table[0], widths.map((width) => "-".repeat(width)), ...table.slice(1)]
    .map(line)
    .join("\n");
}

/** The time of the hand-written code: the ladder, or an object of handlers if that is faster. */
function byHand({ ladder, object = ladder }: RowResult): number {
  return Math.min(ladder.median, object.median);
}

/** The ladder's own time, and everything else as a ratio to the hand-written code. */
export function ratioTable(results: Results["rows"]): string {
  const names = [...new Set(Object.values(results).flatMap(Object.keys))];
  const cell = (result: RowResult, name: string): string => {
    if (!result[name]) return "";
    const { median, spread } = result[name];
    const text = name === "ladder" ? duration(median) : figure(median / byHand(result));
    return `${text} ±${Math.round(spread * 50)}%`;
  };
  const body = Object.entries(results).map(([row, result]) => [
    row,
    ...names.map((name) => cell(result, name)),
  ]);
  return markdown([["row", ...names], ...body]);
}

export function scalingTable(results: Results["scaling"]): string {
  const body = Object.entries(results).map(([name, one]) =>
    "skipped" in one
      ? [name, one.skipped, ""]
      : [name, figure(one.value) + one.unit, one.limit ? one.limit + one.unit : ""],
  );
  return markdown([["beyond the hot path", "measured", "at most"], ...body]);
}

function missesOf(runtime: string, result: RowResult, target: Target = {}): string[] {
  const limit = target[runtime.split(" ")[0].toLowerCase() as keyof Target];
  const over = (name: string, base: string, time: number, most = Infinity): string[] => {
    const ratio = result[name]?.median / time;
    return ratio > most ? [`${name} takes ${figure(ratio)}x ${base}, not ${most}x`] : [];
  };
  const rivals = [...peers.map(({ name }) => name), "other build", "separate generics"];
  return [
    ...over("singledispatch", "the ladder", byHand(result), limit),
    ...over("mini", "the ladder", byHand(result), target.mini),
    ...rivals.flatMap((name) => over("singledispatch", name, result[name]?.median, 1.1)),
    ...over("mini", "other mini", result["other mini"]?.median, 1.1),
  ];
}

/** One line for each target that this run missed. */
export function misses(results: Results): string[] {
  return [
    ...Object.entries(results.rows).flatMap(([row, result]) =>
      missesOf(results.runtime, result, rows[row].target).map((miss) => `${row}: ${miss}`),
    ),
    ...Object.entries(results.scaling).flatMap(([name, one]) =>
      "value" in one && one.value > (one.limit ?? Infinity)
        ? `${name}: ${figure(one.value)}${one.unit}, not ${one.limit}${one.unit}`
        : [],
    ),
  ];
}
