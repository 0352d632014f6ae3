// An application that takes its plug-ins from a list. `anchors` and `positions` both wrap headings.
import { anchors } from "./anchors.js";
import { core } from "./core.js";
import { counting } from "./counting.js";
import { footnotes } from "./footnotes.js";
import { frontMatter } from "./front-matter.js";
import { positions } from "./positions.js";
import { strikethrough } from "./strikethrough.js";
import { tables } from "./tables.js";

const plugIns = [
  tables,
  strikethrough,
  footnotes,
  frontMatter,
  anchors,
  positions,
  counting,
] as const;

/** With `stack`, each plug-in goes on top of those before it. */
export const site = core.extend({ name: "site" }).use(plugIns, { stack: true }).exhaustive();
