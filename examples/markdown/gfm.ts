// The application: the core and four plug-ins that do not know each other.
import { core } from "./core.js";
import { footnotes } from "./footnotes.js";
import { frontMatter } from "./front-matter.js";
import { strikethrough } from "./strikethrough.js";
import { tables } from "./tables.js";

/** Leave a plug-in out, and the compiler names the types of mdast's nodes that are missing. */
export const gfm = core
  .extend({ name: "gfm" })
  .use([tables, strikethrough, footnotes, frontMatter])
  .exhaustive();
