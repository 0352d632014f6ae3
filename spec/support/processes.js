import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** The compilers that consumers may have: the current one, and the oldest that is supported. */
export const compilers = { current: "typescript", oldest: "typescript-oldest" };

/** `npm run test:release` sets `THOROUGH`, which adds the checks that would make `npm test` slow. */
const isThorough = !!process.env.THOROUGH;

/** The compilers that the specs use. The oldest is ten times as slow. */
export const compilersInSpecs = isThorough ? compilers : { current: compilers.current };

/** The settings of a property test that has this many runs when it is thorough. */
export const propertySettings = (runs) => ({
  numRuns: Number(process.env.RUNS ?? (isThorough ? runs : Math.ceil(runs / 4))),
  seed: Number(process.env.SEED ?? 1),
});

/** An empty folder inside the package, where `singledispatch` resolves to the built package. */
export function scratch(name) {
  const folder = join(root, ".scratch", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export function spawnNode(args, timeout = 100_000) {
  return spawnSync(process.execPath, args, { cwd: root, encoding: "utf8", timeout });
}

/** The output of a Node process that must succeed. */
export function runNode(args, timeout = undefined) {
  const { status, stdout, stderr } = spawnNode(args, timeout);
  expect(status, stdout + stderr).to.equal(0);
  return stdout;
}

/** The output of a module that runs against the built package, in a process of its own. */
export function runModule(source, flags = [], timeout = undefined) {
  return runNode([...flags, "--input-type=module", "--eval", source], timeout).trim();
}

export const tsc = (compiler, ...args) => [
  join(root, "node_modules", compiler, "bin/tsc"),
  ...args,
];
