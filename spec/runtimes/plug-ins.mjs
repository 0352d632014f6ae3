// A core, two plug-ins and an app, each a package that sees only what the others have built.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { configure, runIn } from "../support/install.js";
import { compilers, tsc } from "../support/processes.js";
import { here } from "./support.mjs";

/** What the app's `sample` returns. */
export const AREA = 21;

/** Copies one of the packages into a project's `sources`, and returns its folder. */
export function checkOut(project, name) {
  const folder = join(project, "sources", name);
  cpSync(join(here, "plug-ins", name), folder, { recursive: true });
  configure(folder, ["index.ts"], { declaration: true, outDir: "dist" });
  return folder;
}

/** Builds each, and installs it without its source. */
export function addPlugIns(project, compiler = compilers.current) {
  for (const name of ["shapes", "circles", "squares", "shapes-app"]) {
    const folder = checkOut(project, name);
    runIn(folder, process.execPath, ...tsc(compiler, "-p", "."));
    for (const part of ["package.json", "dist"]) {
      cpSync(join(folder, part), join(project, "node_modules", name, part), { recursive: true });
    }
  }
  rmSync(join(project, "sources"), { recursive: true });
  return project;
}
