import { core } from "./core.js";

const slugOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "");

/** A plug-in that wraps the case for headings, to give each an id. */
export const anchors = core.extend({ name: "anchors" }).registerCases("type", ({ self, next }) => ({
  heading: {
    html: (node, page) =>
      next.html(node, page).replace(/^<h\d/, `$& id="${slugOf(self.text(node))}"`),
  },
}));
