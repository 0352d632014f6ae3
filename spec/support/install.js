import { spawnSync } from "node:child_process";
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { root } from "./processes.js";

/** The output of a command that must succeed. */
export function runIn(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    timeout: 500_000,
  });
  expect(status, `${error ?? ""}${stdout}${stderr}`).to.equal(0);
  return stdout;
}

/** A new project outside the checkout that has installed `source`, or else the packed tarball. */
export function projectWith(source = undefined) {
  const folder = mkdtempSync(join(tmpdir(), "singledispatch-user-"));
  writeFileSync(join(folder, "package.json"), '{ "name": "user", "type": "module" }');
  const pack = () =>
    runIn(root, "npm", "pack", "--silent", "--pack-destination", folder).trim().split("\n").at(-1);
  runIn(folder, "npm", "install", source ?? `./${pack()}`);
  return folder;
}
