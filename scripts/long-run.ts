// Runs the property tests for longer, from a new seed. SEED and RUNS in the environment override.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";

const env = { RUNS: "5000", SEED: `${randomInt(2 ** 31)}`, ...process.env };
console.log(`SEED=${env.SEED} RUNS=${env.RUNS}`);
const args = ["node_modules/mocha/bin/mocha.js", "--grep", "on random"];
process.exitCode = spawnSync(process.execPath, args, { env, stdio: "inherit" }).status ?? 1;
