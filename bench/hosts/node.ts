// Measures one row in a process of its own, and prints the result as JSON.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Contender, miniOf, ours } from "../contenders.js";
import { pollute } from "../measure.js";
import type { Read } from "../row.js";
import { rows } from "../rows/index.js";
import { scaling } from "../scaling.js";
import { byDefault, type Job, runRow } from "../suite.js";

const require = createRequire(import.meta.url);
const read: Read = (file) => readFileSync(require.resolve(file), "utf8");

/** A new instance of the package in this folder, or else of this one, so that several run side by side. */
function load(folder?: string): { configure(settings: object): void } {
  for (const file of Object.keys(require.cache)) {
    if (/dist.cjs/.test(file)) delete require.cache[file];
  }
  const from = folder ? createRequire(`${folder}/`) : require;
  return { ...from("singledispatch"), ...from("singledispatch/decorators") };
}

const job: Job = JSON.parse(process.argv[2]);
const library = load();
library.configure({ compile: false });
const uncompiled = ours("compile: false", library);
const others: Contender[] = [];
if (job.against) {
  others.push(ours("other build", load(job.against)));
  others.push(miniOf(createRequire(`${job.against}/`)("singledispatch/mini"), "other mini"));
}

if (rows[job.name]) console.log(JSON.stringify(runRow(job, read, uncompiled, ...others)));
else {
  pollute([byDefault, uncompiled]);
  console.log(JSON.stringify(scaling[job.name]({ read, modes: [byDefault, uncompiled] })));
}
