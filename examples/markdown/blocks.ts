// The blocks that take more than a line to render.
import type { Code, List, ListItem, Nodes } from "mdast";
import { blocks, escape, type Page, type Render } from "./page.js";

export function code({ lang, value }: Code): string {
  const language = lang ? ` class="language-${escape(lang)}"` : "";
  return `<pre><code${language}>${value && `${escape(value)}\n`}</code></pre>`;
}

export function list(node: List, page: Page, render: Render): string {
  const isTight = !node.spread && !node.children.some(({ spread }) => spread);
  const tag = node.ordered ? "ol" : "ul";
  const start = node.ordered && node.start !== 1 ? ` start="${node.start}"` : "";
  return `<${tag}${start}>\n${blocks(node, { ...page, isTight }, render)}</${tag}>`;
}

export function listItem(node: ListItem, page: Page, render: Render): string {
  const shown = node.children.filter(({ type }) => type !== "definition");
  const hasLines = (child: Nodes | undefined): boolean =>
    !!child && !(page.isTight && child.type === "paragraph");
  const content = blocks(node, page, render);
  const before = hasLines(shown[0]) ? "\n" : "";
  return `<li>${before}${hasLines(shown.at(-1)) ? content : content.slice(0, -1)}</li>`;
}
