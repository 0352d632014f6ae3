import { core, nothing, ownValue } from "./core.js";

/** A plug-in for the YAML at the top of a file. */
export const frontMatter = core
  .extend({ name: "frontMatter" })
  .registerCases("type", { yaml: { html: nothing, text: ownValue } });
