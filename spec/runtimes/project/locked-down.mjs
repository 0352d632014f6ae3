// Runs under SES, with evaluation off. The first argument is the URL of that package.
import { runInNewContext } from "node:vm";
import checks from "./checks.cjs";

await import(process.argv[2]);
lockdown({ evalTaming: "no-eval" });
let attempts = 0;
globalThis.Function = new Proxy(Function, {
  construct: (target, args) => (attempts++, new target(...args)),
});
const { run } = await import("./run.mjs");
const report = run(runInNewContext(checks.FOREIGN));
console.log(JSON.stringify({ ...report, attempts: attempts + report.attempts }));
