import { html } from "./html.js";
import { inline } from "./page.js";

/** A plug-in for GFM's `~~text~~`, at any depth. Every other user of `html` is unaffected. */
export const withStrikethrough = html.extend().registerCases("type", ({ self }) => ({
  delete: (node, page) => `<del>${inline(node, page, self)}</del>`,
}));
