import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";

/**
 * The milliseconds that a new process takes for `timed`, after `before`. It starts from a file, as
 * programs do: under `--eval`, the first ES module would also pay for starting Node's own loader.
 */
export function inNewProcess(timed: string, before = "", extension = "mjs"): number {
  const entry = `.scratch/bench/start.${extension}`;
  const end = "const taken = performance.now() - start; console.log(taken);";
  writeFileSync(entry, `${before} const start = performance.now(); ${timed}; ${end}`);
  return Number(execFileSync(process.execPath, [entry]));
}
