import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./processes.js";

export const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const readPage = (page) => readFileSync(join(root, page), "utf8");

/** A page's fenced blocks. A `text` block that follows a program is folded into it as its `output`. */
export function codeBlocks(page) {
  const text = readPage(page);
  const blocks = [];
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(\w*)\n(.*?)^```$/gms)) {
    const last = blocks.at(-1);
    const isOutput = language === "text" && last?.isProgram && !last.output;
    const line = text.slice(0, index).split("\n").length;
    const isConfiguration = /^\/\/ (eslint\.config\.mjs|\.oxlintrc\.json)\n/.test(code);
    if (isOutput) last.output = code;
    else {
      blocks.push({
        page,
        line,
        language,
        code,
        output: "",
        // A block that opens with a linter's file name is run by the checks of the lint rules.
        isConfiguration,
        isProgram: !isConfiguration && (language === "ts" || language === "js"),
      });
    }
  }
  return blocks;
}
