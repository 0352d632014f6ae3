import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/**
 * The milliseconds that a new process takes to import a package. It starts from a file, as programs
 * do: under `--eval`, the first ES module would also pay for starting Node's own loader.
 */
export function importTime(name: string): number {
  const entry = ".scratch/bench/import.mjs";
  writeFileSync(
    entry,
    `const start = performance.now(); await import("${name}"); console.log(performance.now() - start);`,
  );
  return Number(execFileSync(process.execPath, [entry]));
}
