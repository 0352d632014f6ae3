// Runs under Node, Bun and Deno.
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { configure } from "singledispatch";
import checks from "./checks.cjs";
import { run } from "./run.mjs";

const foreign = runInNewContext(checks.FOREIGN);
const byDefault = run(foreign);
configure({ compile: false });
const require = createRequire(import.meta.url);
const entries = [
  "singledispatch",
  "singledispatch/mini",
  "singledispatch/operations",
  "singledispatch/protocols",
  "singledispatch/decorators",
];
const imported = await Promise.all(entries.map((entry) => import(entry)));
const isOneInstance = entries.every((entry, index) =>
  Object.entries(require(entry)).every(([name, value]) => imported[index][name] === value),
);
console.log(JSON.stringify({ byDefault, switchedOff: run(foreign), isOneInstance }));
