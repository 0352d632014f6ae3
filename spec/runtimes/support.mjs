import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { projectWith, runIn } from "../support/install.js";
import { root } from "../support/processes.js";

export const here = join(root, "spec/runtimes");
export const installed = (path) => join(here, "node_modules", path);

/** What `run` reports where all is well, and code is generated or never attempted. */
export const COMPILED = { failures: [], attempts: "many" };
export const UNCOMPILED = { failures: [], attempts: 0 };

/** A copy of project/, with these further templates, that has installed the packed package. */
export function newProject(...templates) {
  const folders = ["project", ...templates].map((name) => join(here, name));
  const folder = projectWith(undefined, ...folders);
  // Copied and not linked, because tools treat a linked package as the project's own source.
  cpSync(join(here, "packages"), join(folder, "node_modules"), { recursive: true });
  process.once("exit", () => rmSync(folder, { recursive: true }));
  return folder;
}

let shared;
export const project = () => (shared ??= newProject());
export const inProject = (file) => join(project(), file);

/** The last line that a command prints in the project, as JSON. */
export const reportOf = (...command) =>
  JSON.parse(
    runIn(project(), ...command)
      .trim()
      .split("\n")
      .at(-1),
  );

/** The report of a bundle of script.mjs, in Node. */
export function runBundle(code, extension = "mjs") {
  writeFileSync(inProject(`bundle.${extension}`), code);
  return reportOf(process.execPath, `bundle.${extension}`);
}

export function bundle(entry, options = {}) {
  const settings = { entryPoints: [inProject(entry)], bundle: true, write: false, ...options };
  return buildSync(settings).outputFiles[0].text;
}
