import { createRequire } from "node:module";
import { isDeepStrictEqual } from "node:util";
import { clone } from "./clone.js";

// Real data, with a cycle from each media type back to the table that holds it.
const types: Record<string, object> = createRequire(import.meta.url)("mime-db");
const table = new Map<string, object>();
for (const [name, type] of Object.entries(types)) {
  table.set(name, { ...type, table, read: new Date() });
}

const isEqual = isDeepStrictEqual(clone(table), structuredClone(table));
console.log(
  `The clone of ${table.size} linked media types ${isEqual ? "equals" : "DIFFERS FROM"} structuredClone's.`,
);
if (!isEqual) process.exitCode = 1;
