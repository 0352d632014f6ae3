import { contenders } from "./contenders.js";
import { rows } from "./rows/index.js";

const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toFixed(value >= 10 ? 1 : 2));

function duration(nanoseconds) {
  if (nanoseconds < 1e3) return `${nanoseconds.toFixed(1)} ns`;
  return nanoseconds < 1e6 ? `${figure(nanoseconds / 1e3)} µs` : `${figure(nanoseconds / 1e6)} ms`;
}

function markdown(table) {
  const widths = table[0].map((_, column) =>
    Math.max(3, ...table.map((row) => row[column].length)),
  );
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [table[0], widths.map((width) => "-".repeat(width)), ...table.slice(1)]
    .map(line)
    .join("\n");
}

/** The ladder's own time, and everything else as a ratio to it. */
export function ratioTable(results) {
  const names = contenders.map(({ name }) => name);
  const cell = (result, name) => {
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

export function scalingTable(results) {
  const body = Object.entries(results).map(([name, { value, unit, limit, skipped }]) =>
    skipped ? [name, skipped, ""] : [name, figure(value) + unit, limit + unit],
  );
  return markdown([["beyond the hot path", "measured", "at most"], ...body]);
}

function missesOf(result, target = {}) {
  const cost = (name) => result[name]?.median;
  const over = (name, limit) =>
    cost(name) > limit * cost("ladder") && !(cost(name) - cost("ladder") <= target.orWithin)
      ? [`${name} is ${figure(cost(name) / cost("ladder"))}x the ladder, not ${limit}x`]
      : [];
  const behind = (name, peers = []) =>
    peers
      .filter((peer) => cost(name) > cost(peer))
      .map((peer) => `${name} is ${figure(cost(name) / cost(peer))}x ${peer}`);
  const peers = contenders.filter(({ isPeer }) => isPeer).map(({ name }) => name);
  return [
    ...over("singledispatch", target.ratio),
    ...over("compile: false", target.uncompiledRatio),
    ...behind("singledispatch", peers),
    ...behind("compile: false", target.uncompiledBeats),
  ];
}

/** One line for each target that this run missed. */
export function misses(results) {
  return [
    ...Object.entries(results.rows).flatMap(([row, result]) =>
      missesOf(result, rows[row].target).map((miss) => `${row}: ${miss}`),
    ),
    ...Object.entries(results.scaling)
      .filter(([, { value, limit }]) => value > limit)
      .map(
        ([name, { value, unit, limit }]) => `${name}: ${figure(value)}${unit}, not ${limit}${unit}`,
      ),
  ];
}
