// The releases, built from the repository's history.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { root, runNode, scratch } from "../support/processes.js";

export const RELEASES = ["26b1b8a", "07fc501", "f6620cb", "7618c2e"];

const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });

export function checkOut(release, folder, ...paths) {
  const files = git("ls-tree", "-r", "--name-only", release, ...paths);
  for (const file of files.trim().split("\n")) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), git("show", `${release}:${file}`));
  }
}

const built = new Map();

/** The folder of a release's package, which is built the first time that it is asked for. */
export function packageOf(release) {
  if (built.has(release)) return built.get(release);
  const folder = scratch(release);
  checkOut(release, folder, "lib", "scripts", "package.json", "tsconfig.json");
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
  const isFirst = release === RELEASES[0];
  runNode(["--import=tsx", join(folder, `scripts/build.${isFirst ? "js" : "ts"}`)]);
  built.set(release, folder);
  return folder;
}
