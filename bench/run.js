import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { chart } from "./chart.js";
import { misses, ratioTable, scalingTable } from "./report.js";
import { rows } from "./rows/index.js";
import { scaling } from "./scaling.js";

const everything = [...Object.keys(rows), ...Object.keys(scaling)];

function usage(problem) {
  console.error(`${problem}
Usage: npm run bench -- [row ...] [--no-peers] [--json file] [--svg file]
A row is picked by its name, or by a part of its name. The rows:
${everything.map((name) => `  ${name}`).join("\n")}`);
  process.exit(2);
}

function readArguments() {
  try {
    const options = {
      json: { type: "string" },
      svg: { type: "string" },
      "no-peers": { type: "boolean" },
    };
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return usage(error.message);
  }
}

function pick(filter) {
  const names = everything.includes(filter)
    ? [filter]
    : everything.filter((name) => name.includes(filter));
  return names.length ? names : usage(`No row matches "${filter}".`);
}

const { values: options, positionals } = readArguments();
const picked = positionals.length ? positionals.flatMap(pick) : everything;
const names = everything.filter((name) => picked.includes(name));
const results = {
  runtime: process.versions.bun ? `Bun ${process.versions.bun}` : `Node ${process.versions.node}`,
  hardware: `${cpus().length} × ${cpus()[0]?.model}`,
  rows: {},
  scaling: {},
};

names.forEach((name, index) => {
  console.error(`[${index + 1}/${names.length}] ${name}`);
  const worker = fileURLToPath(new URL("worker.js", import.meta.url));
  const args = [...process.execArgv, worker, name, ...(options["no-peers"] ? ["--no-peers"] : [])];
  const output = execFileSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
  (rows[name] ? results.rows : results.scaling)[name] = JSON.parse(output);
});

console.log(`\n${results.runtime}, ${results.hardware}`);
if (Object.keys(results.rows).length) console.log(`\n${ratioTable(results.rows)}`);
if (Object.keys(results.scaling).length) console.log(`\n${scalingTable(results.scaling)}`);
const missed = misses(results);
console.log(missed.length ? `\nTargets missed:\n- ${missed.join("\n- ")}` : "\nNo target missed.");
if (options.json) writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
if (options.svg) writeFileSync(options.svg, chart(results));
