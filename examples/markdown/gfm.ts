// The application: the core and three plug-ins that do not know each other.
import { footnotes } from "./footnotes.js";
import { html } from "./html.js";
import { strikethrough } from "./strikethrough.js";
import { tables } from "./tables.js";

/** Leave a plug-in out, and the compiler names the types of mdast's nodes that are missing. */
export const gfm = html
  .extend({ name: "gfm" })
  .use([tables, strikethrough, footnotes])
  .registerCases("type", { yaml: () => "" })
  .exhaustive();
