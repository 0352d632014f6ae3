import { readdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { projectWith } from "../support/install.js";
import { root } from "../support/processes.js";

export const installed = (path) => join(root, "spec/ladders/node_modules", path);

let folder;

/** A project that has installed the packed package. */
export function project() {
  if (!folder) process.once("exit", () => rmSync(folder, { recursive: true }));
  return (folder ??= projectWith());
}

export const packedPlugin = () =>
  createRequire(join(project(), "index.js"))("singledispatch/eslint");

/** Each tool with the folder that holds its source. */
export const TOOLS = { webpack: "lib", eslint: "lib", svelte: "src" };

export function sourcesIn(path) {
  return readdirSync(path, { recursive: true })
    .filter((file) => file.endsWith(".js"))
    .map((file) => join(path, file))
    .sort();
}
