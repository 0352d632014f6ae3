import { writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { chart } from "./chart.js";
import { browser, minifiers, server } from "./hosts/launch.js";
import { misses, ratioTable, type Results, scalingTable } from "./report.js";
import { rows } from "./rows/index.js";
import { scaling } from "./scaling.js";

const everything = [...Object.keys(rows), ...Object.keys(scaling)];

function usage(problem: string): never {
  console.error(`${problem}
Usage: npm run bench -- [row ...] [--in chromium|firefox|<path of Node or Bun>] [--minifier esbuild|terser|swc]
       [--against <folder of another build>] [--no-peers] [--json file] [--svg file]
A row is picked by its name, or by a part of its name. The rows:
${everything.map((name) => `  ${name}`).join("\n")}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: "string" } as const;
  try {
    const options = {
      in: text,
      minifier: text,
      against: text,
      json: text,
      svg: text,
      "no-peers": { type: "boolean" },
    } as const;
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    return usage((error as Error).message);
  }
}

function pick(filter: string): string[] {
  const names = everything.includes(filter)
    ? [filter]
    : everything.filter((name) => name.includes(filter));
  return names.length ? names : usage(`No row matches "${filter}".`);
}

const { values: options, positionals } = readArguments();
const inBrowser = (["chromium", "firefox"] as const).find((name) => name === options.in);
const { minifier = "esbuild" } = options;
if (!minifiers[minifier]) usage(`There is no minifier "${minifier}".`);
const against = options.against && resolve(options.against);
const picked = positionals.length ? positionals.flatMap(pick) : everything;
const names = everything.filter(
  (name) => picked.includes(name) && (!inBrowser || (rows[name] && !rows[name].needsNode)),
);

const host = inBrowser ? await browser(inBrowser, minifier, against) : server(options.in);
const results: Results = {
  runtime: host.name,
  hardware: `${cpus().length} × ${cpus()[0]?.model}`,
  rows: {},
  scaling: {},
};
for (const [index, name] of names.entries()) {
  console.error(`[${index + 1}/${names.length}] ${name}`);
  const result = await host.run({ name, withPeers: !options["no-peers"], against });
  Object.assign(rows[name] ? results.rows : results.scaling, { [name]: result });
}

console.log(`\n${results.runtime}, ${results.hardware}`);
if (Object.keys(results.rows).length) console.log(`\n${ratioTable(results.rows)}`);
if (Object.keys(results.scaling).length) console.log(`\n${scalingTable(results.scaling)}`);
const missed = misses(results);
console.log(missed.length ? `\nTargets missed:\n- ${missed.join("\n- ")}` : "\nNo target missed.");
if (options.json) writeFileSync(options.json, `${JSON.stringify(results, null, 2)}\n`);
if (options.svg) writeFileSync(options.svg, chart(results));
