// A library that takes handlers as an option makes a child for each call, and then drops it. Without
// a generic, it would spread the user's handlers over its own.
import { fresh, shuffled } from "../fresh.js";
import type { Row } from "../row.js";

const TAGS = Array.from({ length: 20 }, (_, index) => `tag${index}`);
const DEFAULTS = `{ ${TAGS.map((tag, index) => `${tag}: () => ${index}`)} }`;

/** One override, and then ten calls on ten different tags, of which it is one. */
export function shortLived(way: "table" | "use"): Row {
  const nodes = TAGS.map((tag) => fresh(`return { type: "${tag}", ${tag}: 1 }`));
  const documents = shuffled(
    [(n) => [nodes[0], ...nodes.slice(1 + (n % 11), 10 + (n % 11))]],
    2000,
  );
  const tables = `const defaults = ${DEFAULTS}; const mine = { tag0: () => 100 };`;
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
