import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { withPropertyNames } from "./plugin.js";
import { countNodes } from "./walker.js";

const source = readFileSync(createRequire(import.meta.url).resolve("acorn"), "utf8");
const tree = parse(source, { ecmaVersion: "latest" });

const expected: Record<string, number> = {};
full(tree, (node) => (expected[node.type] = (expected[node.type] ?? 0) + 1));

const counts = countNodes(tree);
const isEqual = isDeepStrictEqual(counts, expected);
const total = Object.values(counts).reduce((sum, count) => sum + count);
console.log(`Walked acorn's own source: ${total} nodes of ${Object.keys(counts).length} types.`);
console.log(`The counts per type ${isEqual ? "equal" : "DIFFER FROM"} those of acorn-walk.`);
console.log(
  `Identifiers: ${counts.Identifier}, and with the plug-in ${countNodes(tree, withPropertyNames).Identifier}.`,
);
if (!isEqual) process.exitCode = 1;
