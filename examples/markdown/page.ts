// What rendering needs beside the nodes themselves.
import type { Definition, Nodes, Parents } from "mdast";
import { sanitizeUri } from "micromark-util-sanitize-uri";

/** The state of one rendering, which every handler gets as its second argument. */
export interface Page {
  readonly definitions: ReadonlyMap<string, Definition>;
  /** In a tight list, an item's paragraphs have no tags. */
  readonly isTight: boolean;
}

export type Render = (node: Nodes, page: Page) => string;
type Target = Pick<Definition, "url" | "title">;

const ENTITIES: Record<string, string> = { "&": "&amp;", '"': "&quot;", "<": "&lt;", ">": "&gt;" };

export const escape = (text: string): string => text.replace(/[&"<>]/g, (one) => ENTITIES[one]);

export function pageOf(root: Nodes): Page {
  const definitions = new Map<string, Definition>();
  const collect = (node: Nodes): void => {
    if (node.type === "definition" && !definitions.has(node.identifier)) {
      definitions.set(node.identifier, node);
    }
    if ("children" in node) node.children.forEach(collect);
  };
  collect(root);
  return { definitions, isTight: false };
}

export function inline(parent: Parents, page: Page, render: Render): string {
  let html = "";
  for (const child of parent.children) html += render(child, page);
  return html;
}

/** The children, each on lines of its own. */
export function blocks(parent: Parents, page: Page, render: Render): string {
  let html = "";
  for (const child of parent.children) {
    const block = render(child, page);
    if (block) html += block.endsWith("\n") ? block : `${block}\n`;
  }
  return html;
}

const titleOf = ({ title }: Target): string => (title ? ` title="${escape(title)}"` : "");

export function link(target: Target, content: string): string {
  const href = sanitizeUri(target.url, /^(https?|ircs?|mailto|xmpp)$/i);
  return `<a href="${href}"${titleOf(target)}>${content}</a>`;
}

export function image(target: Target, alt: string | null | undefined): string {
  const src = sanitizeUri(target.url, /^https?$/i);
  return `<img src="${src}" alt="${escape(alt ?? "")}"${titleOf(target)} />`;
}

export function definitionFor({ identifier }: { identifier: string }, page: Page): Definition {
  const definition = page.definitions.get(identifier);
  if (!definition) throw new Error(`[${identifier}] is not defined.`);
  return definition;
}
