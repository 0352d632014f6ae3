import { join } from "node:path";
import { pathToFileURL } from "node:url";
import * as main from "singledispatch";
import * as mini from "singledispatch/mini";
import { operations } from "singledispatch/operations";
import { root } from "./processes.js";

const built = (file) => import(pathToFileURL(join(process.env.BUILD ?? root, "dist/esm", file)));

/**
 * Both entry points, from the source and as they are built for browsers.
 * `BUILD` in the environment may name another checkout, such as an earlier release's.
 */
export const libraries = {
  "the main entry": main,
  "the mini entry": mini,
  "the built main entry": await built("index.js"),
  "the built mini entry": await built("mini.js"),
};

/** The `operations` that goes with one of those. */
export async function operationsFor(entry) {
  return entry.includes("built") ? (await built("operations.js")).operations : operations;
}
