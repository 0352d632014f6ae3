import type { Nodes } from "mdast";
import { singledispatch } from "singledispatch";
import { code, list, listItem } from "./blocks.js";
import {
  blocks,
  definitionFor,
  escape,
  image,
  inline,
  link,
  type Page,
  pageOf,
  type Render,
} from "./page.js";

type CommonMark = Exclude<
  Nodes,
  { type: `table${string}` | `footnote${string}` | "delete" | "yaml" }
>;
type Cases = { [Node in CommonMark as Node["type"]]: (node: Node, page: Page) => string };

/** The handlers for CommonMark's nodes. `self` renders a child, with whatever plug-ins are in use. */
export const commonMark = ({ self }: { self: Render }): Cases => ({
  text: (node) => escape(node.value),
  emphasis: (node, page) => `<em>${inline(node, page, self)}</em>`,
  strong: (node, page) => `<strong>${inline(node, page, self)}</strong>`,
  inlineCode: (node) => `<code>${escape(node.value.replaceAll("\n", " "))}</code>`,
  break: () => "<br />\n",
  link: (node, page) => link(node, inline(node, page, self)),
  linkReference: (node, page) => link(definitionFor(node, page), inline(node, page, self)),
  image: (node) => image(node, node.alt),
  imageReference: (node, page) => image(definitionFor(node, page), node.alt),
  html: (node) => escape(node.value),

  root: (node, page) => blocks(node, page, self),
  paragraph: (node, page) =>
    page.isTight ? inline(node, page, self) : `<p>${inline(node, page, self)}</p>`,
  heading: (node, page) => `<h${node.depth}>${inline(node, page, self)}</h${node.depth}>`,
  blockquote: (node, page) =>
    `<blockquote>\n${blocks(node, { ...page, isTight: false }, self)}</blockquote>`,
  list: (node, page) => list(node, page, self),
  listItem: (node, page) => listItem(node, page, self),
  code,
  thematicBreak: () => "<hr />",
  definition: () => "",
});

/** Renders one node. Its type records which of mdast's other nodes have no case yet. */
export const html = singledispatch<Render>({ name: "html" }).registerCases("type", commonMark);

export function toHtml(tree: Nodes, render: Render = html): string {
  return render(tree, pageOf(tree));
}
