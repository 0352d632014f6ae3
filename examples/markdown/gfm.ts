// The application: the core and three plug-ins that do not know each other.
import { core, nothing, ownValue } from "./core.js";
import { footnotes } from "./footnotes.js";
import { strikethrough } from "./strikethrough.js";
import { tables } from "./tables.js";

/** Leave a plug-in out, and the compiler names the types of mdast's nodes that are missing. */
export const gfm = core
  .extend({ name: "gfm" })
  .use([tables, strikethrough, footnotes])
  .registerCases("type", { yaml: { html: nothing, text: ownValue } })
  .exhaustive();
