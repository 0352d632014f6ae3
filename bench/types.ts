// Times the compiler on a table of cases beside a bare mapped type, on a chain of registrations, and
// on a set of operations beside as many generics.
// An argument may name another built checkout, whose table and chain are then timed too.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { largeUnion } from "./large-union.js";
import { interleave } from "./timing.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const [other] = process.argv.slice(2);
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: "nodenext",
  lib: ["es2022"],
  types: [],
};

/** A function that gives the milliseconds in which a source is checked against a checkout's types. */
function trial(compiler: string, checkout: string, name: string, source: string): () => number {
  const folder = resolve(checkout, ".scratch", `bench-${name.replaceAll(" ", "-")}`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.ts"), source);
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
  const args = [
    join(root, "node_modules", compiler, "bin/tsc"),
    "-p",
    folder,
    "--extendedDiagnostics",
  ];
  return () => {
    const report = execFileSync(process.execPath, args, { encoding: "utf8" });
    return Math.round(1000 * Number(/Check time:\s+([\d.]+)s/.exec(report)![1]));
  };
}

for (const compiler of ["typescript", "typescript-oldest"]) {
  const { version } = createRequire(import.meta.url)(`${compiler}/package.json`);
  for (const count of [100, 400]) {
    const trials: Record<string, () => number> = {};
    for (const [name, source] of Object.entries(largeUnion(count))) {
      if (count > 100 && /chain|five/.test(name)) continue;
      trials[name] = trial(compiler, root, name, source);
      if (other && /^(chain|table)$/.test(name)) {
        trials[`other ${name}`] = trial(compiler, other, name, source);
      }
    }
    const times = interleave(trials);
    console.log(
      `\nTypeScript ${version}, ${count} tags: check time, and the table's as a multiple`,
    );
    for (const [name, { median }] of Object.entries(times)) {
      console.log(`  ${name}: ${median} ms, ${(times.table.median / median).toFixed(2)}`);
    }
    if (count > 100) continue;
    const ratio = times["set of five"].median / times["five tables"].median;
    console.log(`  The set takes ${ratio.toFixed(2)} times its five tables, of at most 1.5.`);
  }
}
