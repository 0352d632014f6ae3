import { html } from "./html.js";
import { inline } from "./page.js";

/** A plug-in for GFM's `~~text~~`. */
export const strikethrough = html
  .extend({ name: "strikethrough" })
  .registerCases("type", ({ self }) => ({
    delete: (node, page) => `<del>${inline(node, page, self)}</del>`,
  }));
