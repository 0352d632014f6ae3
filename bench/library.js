import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** Loads a private copy of the built package, so that two settings can run side by side. */
export async function copyOfLibrary(configuration) {
  const folder = mkdtempSync(join(tmpdir(), "singledispatch-bench-"));
  try {
    cpSync(fileURLToPath(new URL("../dist/server", import.meta.url)), folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const load = (entry) => import(pathToFileURL(join(folder, entry)).href);
    const library = { ...(await load("index.js")), ...(await load("decorators.js")) };
    library.configure(configuration);
    return library;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
