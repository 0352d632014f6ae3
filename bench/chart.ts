import type { Results } from "./report.js";
import { rows } from "./rows/index.js";

const SERIES: Record<string, string> = {
  ladder: "#111827",
  singledispatch: "#dc2626",
  "compile: false": "#f59e0b",
  mini: "#92400e",
  "other build": "#fca5a5",
  method: "#9ca3af",
  "typed-function": "#2563eb",
  defmulti: "#059669",
  arrows: "#7c3aed",
  genfun: "#0891b2",
  "ts-pattern": "#db2777",
  ArkType: "#65a30d",
};
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 570, 45, 365];

/** An SVG chart of the cost of a call against the number of classes, both on log scales. */
export function chart({ runtime, rows: results }: Results): string {
  const points = Object.entries(results).flatMap(([name, result]) =>
    rows[name].classes ? [{ classes: rows[name].classes!, result }] : [],
  );
  if (points.length < 2) throw new Error('The chart needs at least two of the "classes" rows.');
  const costs = points.flatMap(({ result }) => Object.values(result).map(({ median }) => median));
  const scale =
    (low: number, high: number, from: number, to: number) =>
    (value: number): number =>
      Math.round(from + ((to - from) * Math.log(value / low)) / Math.log(high / low));
  const low = 10 ** Math.floor(Math.log10(Math.min(...costs)));
  const high = 10 ** Math.ceil(Math.log10(Math.max(...costs)));
  const x = scale(points[0].classes, points.at(-1)!.classes, LEFT, RIGHT);
  const y = scale(low, high, BOTTOM, TOP);
  const text = (left: number, top: number, content: string | number, attributes = ""): string =>
    `<text x="${left}" y="${top}" ${attributes}>${content}</text>`;

  const parts = [
    text(LEFT, 24, `Nanoseconds per call, ${runtime} (lower is better)`, 'font-size="15"'),
  ];
  for (let cost = low; cost <= high; cost *= 10) {
    parts.push(`<path d="M${LEFT} ${y(cost)}H${RIGHT}" stroke="#e5e7eb"/>`);
    parts.push(text(LEFT - 8, y(cost) + 4, cost.toLocaleString("en"), 'text-anchor="end"'));
  }
  for (const { classes } of points) {
    parts.push(text(x(classes), BOTTOM + 18, classes, 'text-anchor="middle"'));
  }
  parts.push(text((LEFT + RIGHT) / 2, BOTTOM + 38, "classes in use", 'text-anchor="middle"'));

  const last = points.at(-1)!.result;
  let labelAt = 0;
  for (const name of Object.keys(last).toSorted((a, b) => last[b].median - last[a].median)) {
    const line = points
      .map(({ classes, result }) => `${x(classes)},${y(result[name].median)}`)
      .join(" ");
    const width = name === "singledispatch" || name === "ladder" ? 3 : 1.5;
    parts.push(
      `<polyline points="${line}" fill="none" stroke="${SERIES[name]}" stroke-width="${width}"/>`,
    );
    labelAt = Math.max(labelAt + 14, y(last[name].median) + 4);
    parts.push(text(RIGHT + 8, labelAt, name, `fill="${SERIES[name]}"`));
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 690 415" width="690" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
${parts.join("\n")}
</svg>
`;
}
