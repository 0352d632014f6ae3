import { core, textInside } from "./core.js";
import { inline } from "./page.js";

/** A plug-in for GFM's `~~text~~`. */
export const strikethrough = core
  .extend({ name: "strikethrough" })
  .registerCases("type", ({ self }) => ({
    delete: {
      html: (node, page) => `<del>${inline(node, page, self.html)}</del>`,
      text: textInside(self),
    },
  }));
