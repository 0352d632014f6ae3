import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { micromark } from "micromark";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { toHtml } from "./html.js";
import { withStrikethrough } from "./strikethrough.js";

const file = process.argv[2] ?? createRequire(import.meta.url).resolve("commonmark-spec/spec.txt");
const markdown = readFileSync(file, "utf8");
const rendered = toHtml(fromMarkdown(markdown));
const isEqual = rendered.trimEnd() === micromark(markdown).trimEnd();
console.log(`Rendered ${markdown.length} characters of Markdown.`);
console.log(`The HTML ${isEqual ? "equals" : "DIFFERS FROM"} micromark's.`);

const struck = fromMarkdown("*Ladders ~~are **fine**~~*", {
  extensions: [gfmStrikethrough()],
  mdastExtensions: [gfmStrikethroughFromMarkdown()],
});
console.log(`With the plug-in: ${toHtml(struck, withStrikethrough).trimEnd()}`);
if (!isEqual) process.exitCode = 1;
