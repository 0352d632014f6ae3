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

/** The ladder's own time, and everything else as a ratio to it. */
export function ratioTable(results: Results["rows"]): string {
  const names = [...new Set(Object.values(results).flatMap(Object.keys))];
  const cell = (result: RowResult, name: string): string => {
    if (!result[name]) return "";
    const { median, spread } = result[name];
    const text = name === "ladder" ? duration(median) : figure(median / result.ladder.median);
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
  const against = (name: string): number => result.singledispatch.median / result[name]?.median;
  const rivals = [...peers.map(({ name }) => name), "other build"];
  return [
    ...(against("ladder") > limit!
      ? [`${figure(against("ladder"))}x the ladder, not ${limit}x`]
      : []),
    ...rivals
      .filter((name) => against(name) > 1.1)
      .map((name) => `${figure(against(name))}x ${name}`),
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
