// Two of the examples as whole programs, each against the same handlers behind a ladder.
import type { Nodes, Text } from "mdast";
import { fromMarkdown } from "mdast-util-from-markdown";
import { singledispatch } from "singledispatch";
import { commonMark, core, toHtml } from "../../examples/markdown/core.js";
import { ladder as htmlLadder } from "../../examples/markdown/ladder.js";
import { escape, type Page, pageOf, type Render } from "../../examples/markdown/page.js";
import { encode, write } from "../../examples/msgpack/encoder.js";
import { ladder as writeLadder } from "../../examples/msgpack/ladder.js";
import type { Read, Row } from "../row.js";

function programRow(input: unknown, scope: Record<"program" | "ladder" | "generic", unknown>): Row {
  const source = (side: string): string => `const run = (v) => program(v, ${side}).length;`;
  const sources = { ladder: source("ladder"), generic: source("generic") };
  return { scope, sources, cases: [], values: [input], isProgram: true };
}

export const markdown = (read: Read): Row =>
  programRow(fromMarkdown(read("commonmark-spec/spec.txt")), {
    program: toHtml,
    ladder: htmlLadder,
    generic: core.html,
  });

type Handlers = Record<string, (node: never, page: Page) => string>;

/** The example's cases for HTML alone, since this row is about one generic. */
function htmlCases({ self }: { self: Render }): Record<string, Render> {
  const cases = commonMark({ self: { ...core, html: self } });
  const table: Record<string, Render> = {};
  for (const [type, { html }] of Object.entries(cases)) table[type] = html as Render;
  return table;
}

/** The specification in pieces of five blocks, each rendered with one handler of the caller's. */
export function smallDocuments(read: Read): Row {
  const { children } = fromMarkdown(read("commonmark-spec/spec.txt"));
  // A reference would need a definition from another piece.
  const blocks = children.filter((block) => !JSON.stringify(block).includes('Reference"'));
  const values = Array.from({ length: blocks.length / 5 }, (_, at) => ({
    type: "root",
    children: blocks.slice(5 * at, 5 * at + 5),
  }));
  const mine = { text: ({ value }: Text) => escape(value).replaceAll("--", "–") };

  // The same handlers, as a library without a generic has them: made once, and found through the page.
  const self: Render = (node, page) =>
    (page as Page & { handlers: Handlers }).handlers[node.type](node as never, page);
  const defaults = htmlCases({ self });
  const html = singledispatch<Render>().registerCases("type", htmlCases);
  const bySpread = (tree: Nodes): string =>
    self(tree, Object.assign(pageOf(tree), { handlers: { ...defaults, ...mine } }));
  const byChild = (tree: Nodes): string => toHtml(tree, html.extend().registerCases("type", mine));
  const source = (side: string): string => `const run = (v) => ${side}(v).length;`;
  const sources = { ladder: source("bySpread"), generic: source("byChild") };
  return { scope: { bySpread, byChild }, sources, cases: [], values, isProgram: true };
}

export const messagePack = (read: Read): Row =>
  programRow(JSON.parse(read("mime-db/db.json")), {
    program: encode,
    ladder: writeLadder,
    generic: write,
  });
