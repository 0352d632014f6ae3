// Two of the examples as whole programs, each against the same handlers behind a ladder.
import { fromMarkdown } from "mdast-util-from-markdown";
import { html, toHtml } from "../../examples/markdown/html.js";
import { ladder as htmlLadder } from "../../examples/markdown/ladder.js";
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
    generic: html,
  });

export const messagePack = (read: Read): Row =>
  programRow(JSON.parse(read("mime-db/db.json")), {
    program: encode,
    ladder: writeLadder,
    generic: write,
  });
