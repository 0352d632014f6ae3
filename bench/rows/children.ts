// A library that takes handlers as an option makes a child for each call, and then drops it. Without
// a generic, it would spread the user's handlers over its own.
import { fresh, shuffled } from "../fresh.js";
import type { Row } from "../row.js";

const tagsUpTo = (count: number) => Array.from({ length: count }, (_, index) => `tag${index}`);
const tableOf = (tags: readonly string[], base: number): string =>
  `{ ${tags.map((tag, index) => `${tag}: () => ${base + index}`)} }`;

/** One override among twenty cases. */
export const shortLived = (way: "table" | "use"): Row => childRow(way, 20, 1);

/** An override for each of thirty cases. */
export const childWithTable = (): Row => childRow("table", 30, 30);

/** The overrides, and then ten calls on ten different tags, of which the first is overridden. */
function childRow(way: "table" | "use", cases: number, overrides: number): Row {
  const tags = tagsUpTo(cases);
  const nodes = tags.map((tag) => fresh(`return { type: "${tag}", ${tag}: 1 }`));
  const documents = shuffled(
    [(n) => [nodes[0], ...nodes.slice(1 + (n % 11), 10 + (n % 11))]],
    2000,
  );
  const tables = `const defaults = ${tableOf(tags, 0)}; const mine = ${tableOf(tagsUpTo(overrides), 100)};`;
  const sum = (call: string): string =>
    `let sum = 0; for (const node of v) sum += ${call}; return sum;`;
  const sources = {
    ladder: `${tables} const run = (v) => {
      const handlers = { ...defaults, ...mine }; ${sum("handlers[node.type](node)")} };`,
    generic: `${tables} const parent = singledispatch().registerCases("type", defaults);
      const plugIn = parent.extend().registerCases("type", mine);
      const run = (v) => {
        const child = parent.extend().${way === "use" ? "use(plugIn)" : 'registerCases("type", mine)'};
        ${sum("child(node)")} };`,
  };
  return { scope: {}, cases: [], values: documents, sources, allocates: true, suitsMini: true };
}
