// The same cases in a hand-written switch, to time the generic against.
import type { Nodes } from "mdast";
import { code, list, listItem } from "./blocks.js";
import { blocks, definitionFor, escape, image, inline, link, type Page } from "./page.js";

export function ladder(node: Nodes, page: Page): string {
  switch (node.type) {
    case "text":
      return escape(node.value);
    case "emphasis":
      return `<em>${inline(node, page, ladder)}</em>`;
    case "strong":
      return `<strong>${inline(node, page, ladder)}</strong>`;
    case "inlineCode":
      return `<code>${escape(node.value.replaceAll("\n", " "))}</code>`;
    case "break":
      return "<br />\n";
    case "link":
      return link(node, inline(node, page, ladder));
    case "linkReference":
      return link(definitionFor(node, page), inline(node, page, ladder));
    case "image":
      return image(node, node.alt);
    case "imageReference":
      return image(definitionFor(node, page), node.alt);
    case "html":
      return escape(node.value);
    case "root":
      return blocks(node, page, ladder);
    case "paragraph":
      return page.isTight ? inline(node, page, ladder) : `<p>${inline(node, page, ladder)}</p>`;
    case "heading":
      return `<h${node.depth}>${inline(node, page, ladder)}</h${node.depth}>`;
    case "blockquote":
      return `<blockquote>\n${blocks(node, { ...page, isTight: false }, ladder)}</blockquote>`;
    case "list":
      return list(node, page, ladder);
    case "listItem":
      return listItem(node, page, ladder);
    case "code":
      return code(node);
    case "thematicBreak":
      return "<hr />";
    case "definition":
      return "";
    default:
      throw new Error(`A ${node.type} node is not CommonMark.`);
  }
}
