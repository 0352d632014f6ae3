// Times the compiler on a chain of 100 registrations and on a table of 100 cases, beside the same
// `switch`, and on a table of 280.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { largeUnion } from "./large-union.js";
import { interleave } from "./timing.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: "nodenext",
  lib: ["es2022"],
  types: [],
};

const sources = { ...largeUnion(100), "table of 280": largeUnion(280).table };

for (const compiler of ["typescript", "typescript-oldest"]) {
  const trials = Object.entries(sources).map(([name, source]) => {
    const folder = join(root, ".scratch", `bench-${name.replaceAll(" ", "-")}`);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "index.ts"), source);
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    const args = [
      join(root, "node_modules", compiler, "bin/tsc"),
      "-p",
      folder,
      "--extendedDiagnostics",
    ];
    return [
      name,
      () =>
        Math.round(
          1000 *
            Number(
              /Check time:\s+([\d.]+)s/.exec(
                execFileSync(process.execPath, args, { encoding: "utf8" }),
              )![1],
            ),
        ),
    ];
  });
  const times = interleave(Object.fromEntries(trials));
  const { version } = createRequire(import.meta.url)(`${compiler}/package.json`);
  const figures = Object.entries(times).map(([name, { median }]) => `${name} ${median} ms`);
  console.log(`TypeScript ${version} check time: ${figures.join(", ")}`);
}
