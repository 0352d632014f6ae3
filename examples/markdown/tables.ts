import type { AlignType, TableRow } from "mdast";
import { core, textInside } from "./core.js";
import { inline } from "./page.js";

declare module "./page.js" {
  interface Page {
    /** Inside a table: the alignment of each column, and the tag of this row's cells. */
    readonly table?: { readonly columns: readonly AlignType[]; readonly tag: "th" | "td" };
  }
}

/** A plug-in for GFM's tables. */
export const tables = core.extend({ name: "tables" }).registerCases("type", ({ self }) => ({
  table: {
    html({ align, children: [head, ...body] }, page) {
      const part = (name: string, tag: "th" | "td", rows: TableRow[]): string => {
        const inside = { ...page, table: { columns: align ?? [], tag } };
        return rows.length
          ? `<${name}>\n${rows.map((row) => self.html(row, inside)).join("")}</${name}>\n`
          : "";
      };
      return `<table>\n${part("thead", "th", [head])}${part("tbody", "td", body)}</table>`;
    },
    text: textInside(self),
  },
  tableRow: {
    html({ children }, page) {
      const { columns = children.map(() => null), tag = "td" } = page.table ?? {};
      // A row is cut or filled to the width of the head.
      const cells = columns.map((align, at) => {
        const content = children[at] ? self.html(children[at], page) : "";
        return `<${tag}${align ? ` align="${align}"` : ""}>${content}</${tag}>\n`;
      });
      return `<tr>\n${cells.join("")}</tr>\n`;
    },
    text: textInside(self),
  },
  tableCell: { html: (cell, page) => inline(cell, page, self.html), text: textInside(self) },
}));
