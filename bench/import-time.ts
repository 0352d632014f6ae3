import { execFileSync } from "node:child_process";

/** The milliseconds that a new process takes to import a package. */
export function importTime(name: string): number {
  const source = `const start = performance.now(); await import("${name}"); console.log(performance.now() - start);`;
  const args = ["--input-type=module", "--eval", source];
  return Number(execFileSync(process.execPath, args));
}
