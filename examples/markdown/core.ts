// Three operations on the nodes of CommonMark. A plug-in adds its nodes to all three at once.
import type { Nodes, Parents } from "mdast";
import { singledispatch } from "singledispatch";
import { operations } from "singledispatch/operations";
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

export interface Link {
  readonly url: string;
  readonly label: string;
}

/** The three, for nodes of one type. */
export interface Handlers<Node = Nodes> {
  html: (node: Node, page: Page) => string;
  text: (node: Node) => string;
  links: (node: Node, page: Page) => Link[];
}

type CommonMark = Exclude<
  Nodes,
  { type: `table${string}` | `footnote${string}` | "delete" | "yaml" }
>;
type Cases = {
  [Node in CommonMark as Node["type"]]: Omit<Handlers<Node>, "links"> & Partial<Handlers<Node>>;
};

export const nothing = (): string => "";
export const ownValue = ({ value }: { value: string }): string => value;
const altText = ({ alt }: { alt?: string | null }): string => alt ?? "";

/** The handler for `text` of any node that only holds others. */
export const textInside =
  (self: Pick<Handlers, "text">) =>
  (parent: Parents): string =>
    parent.children.map((child) => self.text(child)).join("");

/** `self` has the operations for a child, with whatever plug-ins are in use. */
export function commonMark({ self }: { self: Handlers }): Cases {
  const text = textInside(self);
  const { html } = self;
  return {
    text: { html: (node) => escape(node.value), text: ownValue },
    emphasis: { html: (node, page) => `<em>${inline(node, page, html)}</em>`, text },
    strong: { html: (node, page) => `<strong>${inline(node, page, html)}</strong>`, text },
    inlineCode: {
      html: (node) => `<code>${escape(node.value.replaceAll("\n", " "))}</code>`,
      text: ownValue,
    },
    break: { html: () => "<br />\n", text: nothing },
    link: {
      html: (node, page) => link(node, inline(node, page, html)),
      text,
      links: (node) => [{ url: node.url, label: self.text(node) }],
    },
    linkReference: {
      html: (node, page) => link(definitionFor(node, page), inline(node, page, html)),
      text,
      links: (node, page) => [{ url: definitionFor(node, page).url, label: self.text(node) }],
    },
    image: { html: (node) => image(node, node.alt), text: altText },
    imageReference: {
      html: (node, page) => image(definitionFor(node, page), node.alt),
      text: altText,
    },
    html: { html: (node) => escape(node.value), text: ownValue },

    root: { html: (node, page) => blocks(node, page, html), text },
    paragraph: {
      html: (node, page) =>
        page.isTight ? inline(node, page, html) : `<p>${inline(node, page, html)}</p>`,
      text,
    },
    heading: {
      html: (node, page) => `<h${node.depth}>${inline(node, page, html)}</h${node.depth}>`,
      text,
    },
    blockquote: {
      html: (node, page) =>
        `<blockquote>\n${blocks(node, { ...page, isTight: false }, html)}</blockquote>`,
      text,
    },
    list: { html: (node, page) => list(node, page, html), text },
    listItem: { html: (node, page) => listItem(node, page, html), text },
    code: { html: code, text: ownValue },
    thematicBreak: { html: () => "<hr />", text: nothing },
    definition: { html: nothing, text: nothing },
  };
}

/** Its type records which of mdast's other nodes have no case yet. */
export const core = operations({
  html: singledispatch<Handlers["html"]>(),
  text: singledispatch<Handlers["text"]>(),
  links: singledispatch<Handlers["links"]>(),
})
  // With this default, a case need not give `links`.
  .registerWith(Object, ({ self }) => ({
    links: (node, page) =>
      "children" in node ? node.children.flatMap((child) => self.links(child, page)) : [],
  }))
  .registerCases("type", commonMark);

export function toHtml(tree: Nodes, render: Render = core.html): string {
  return render(tree, pageOf(tree));
}
