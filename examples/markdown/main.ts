import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gfm } from "./gfm.js";
import { toHtml } from "./html.js";
import { byMicromark, parse } from "./micromark.js";
import { positions } from "./positions.js";

const file = process.argv[2] ?? createRequire(import.meta.url).resolve("commonmark-spec/spec.txt");
const markdown = readFileSync(file, "utf8");
const isEqual = toHtml(parse(markdown), gfm).trimEnd() === byMicromark(markdown).trimEnd();
console.log(`Rendered ${markdown.length} characters of Markdown.`);
console.log(`The HTML ${isEqual ? "equals" : "DIFFERS FROM"} micromark's.`);

console.log(`With a plug-in: ${toHtml(parse("*Ladders ~~are **fine**~~*"), gfm).trimEnd()}`);
console.log(`With positions: ${toHtml(parse("# A *title*"), positions).trimEnd()}`);
console.log(String(gfm.explain(parse(""))));
if (!isEqual) process.exitCode = 1;
