// Measures one row in a process of its own, and prints the result as JSON.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Contender, ours } from "../contenders.js";
import { pollute } from "../measure.js";
import type { Read } from "../row.js";
import { rows } from "../rows/index.js";
import { scaling } from "../scaling.js";
import { byDefault, type Job, runRow } from "../suite.js";

const require = createRequire(import.meta.url);
const read: Read = (file) => readFileSync(require.resolve(file), "utf8");

/** A second instance of the package, so that both settings can run side by side. */
function withoutGeneratedCode(): Contender {
  const entries = ["singledispatch", "singledispatch/decorators"];
  for (const file of Object.keys(require.cache)) {
    if (/dist.cjs/.test(file)) delete require.cache[file];
  }
  const library = Object.assign({}, ...entries.map((entry) => require(entry)));
  library.configure({ compile: false });
  const contender = ours("compile: false", library);
  return { ...contender, write: (row) => (row.isProgram ? undefined : contender.write(row)) };
}

const job: Job = JSON.parse(process.argv[2]);
const uncompiled = withoutGeneratedCode();
if (rows[job.name]) console.log(JSON.stringify(runRow(job, read, uncompiled)));
else {
  pollute([byDefault, uncompiled]);
  console.log(JSON.stringify(scaling[job.name]({ read, modes: [byDefault, uncompiled] })));
}
