import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { toString } from "mdast-util-to-string";
import { toHtml } from "./core.js";
import { counts } from "./counting.js";
import { gfm } from "./gfm.js";
import { byMicromark, parse } from "./micromark.js";
import { pageOf } from "./page.js";
import { site } from "./site.js";

const file = process.argv[2] ?? createRequire(import.meta.url).resolve("commonmark-spec/spec.txt");
const markdown = readFileSync(file, "utf8");
const tree = parse(markdown);
const isSameHtml = toHtml(tree, gfm.html).trimEnd() === byMicromark(markdown).trimEnd();
const isSameText = gfm.text(tree) === toString(tree);
const links = gfm.links(tree, pageOf(tree));
console.log(`Read ${markdown.length} characters of Markdown.`);
console.log(`The HTML ${isSameHtml ? "equals" : "DIFFERS FROM"} micromark's.`);
console.log(`The text ${isSameText ? "equals" : "DIFFERS FROM"} that of mdast-util-to-string.`);
console.log(`It has ${links.length} links, such as`, links[0]);

console.log(`With a plug-in: ${toHtml(parse("*Ladders ~~are **fine**~~*"), gfm.html).trimEnd()}`);
const title = parse("# A *title*");
console.log(`With a stack of them: ${toHtml(title, site.html).trimEnd()}`);
console.log("That took these calls:", counts);
console.log(String(site.html.explain(title.children[0])));
if (!isSameHtml || !isSameText) process.exitCode = 1;
