// Runs under Node, Bun and Deno, in a project that has installed the package.
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import * as library from "singledispatch";
import * as protocols from "singledispatch/protocols";
import checks from "./checks.cjs";

let compilations = 0;
globalThis.Function = new Proxy(Function, {
  construct: (target, args) => (compilations++, new target(...args)),
  // Bun rewrites `new Function()` as `Function()`.
  apply: (target, _this, args) => (compilations++, target(...args)),
});

function run() {
  compilations = 0;
  const failures = checks.check(library, protocols, runInNewContext(checks.FOREIGN));
  return { failures, compiled: compilations > 0 };
}

const byDefault = run();
library.configure({ compile: false });
const require = createRequire(import.meta.url);
const entries = ["singledispatch", "singledispatch/protocols", "singledispatch/decorators"];
const imported = await Promise.all(entries.map((entry) => import(entry)));
const isOneInstance = entries.every((entry, index) =>
  Object.entries(require(entry)).every(([name, value]) => imported[index][name] === value),
);
console.log(JSON.stringify({ byDefault, switchedOff: run(), isOneInstance }));
