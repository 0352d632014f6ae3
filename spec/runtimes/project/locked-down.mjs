// Runs under SES, with evaluation off. The first argument is the URL of that package.
import { runInNewContext } from "node:vm";
import checks from "./checks.cjs";

await import(process.argv[2]);
lockdown({ evalTaming: "no-eval" });
const { run } = await import("./run.mjs");
console.log(JSON.stringify(run(runInNewContext(checks.FOREIGN))));
