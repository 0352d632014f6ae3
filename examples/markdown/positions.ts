import type { Nodes } from "mdast";
import { core } from "./core.js";
import type { Page, Render } from "./page.js";

/** The nodes whose HTML begins with a tag of their own. The others are text, or only hold children. */
const HAS_OWN_TAG = {
  blockquote: true,
  break: true,
  code: true,
  definition: false,
  delete: true,
  emphasis: true,
  footnoteDefinition: false,
  footnoteReference: true,
  heading: true,
  html: false,
  image: true,
  imageReference: true,
  inlineCode: true,
  link: true,
  linkReference: true,
  list: true,
  listItem: true,
  paragraph: true,
  root: false,
  strong: true,
  table: true,
  tableCell: false,
  tableRow: true,
  text: false,
  thematicBreak: true,
  yaml: false,
} satisfies Record<Nodes["type"], boolean>;

function withPosition(html: string, { type, position }: Nodes, page: Page): string {
  const isBare = type === "paragraph" && page.isTight;
  if (!position || !HAS_OWN_TAG[type] || isBare) return html;
  const { start, end } = position;
  const span = `${start.line}:${start.column}-${end.line}:${end.column}`;
  return html.replace(/^<\w+/, `$& data-position="${span}"`);
}

/** A plug-in that wraps the HTML of every case, to say where in the source each element came from. */
export const positions = core.extend({ name: "positions" }).registerCases("type", ({ next }) => {
  const html: Render = (node, page) => withPosition(next.html(node, page), node, page);
  return Object.fromEntries(Object.keys(HAS_OWN_TAG).map((type) => [type, { html }]));
});
