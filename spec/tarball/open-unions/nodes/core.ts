import type { RootContent } from "mdast";
import { type Handles, singledispatch } from "singledispatch";

export type Render = (node: RootContent) => string;
// Only the tags that mdast has of its own. `RootContent` would stand for merged ones too.
type Own =
  | "blockquote"
  | "break"
  | "code"
  | "definition"
  | "delete"
  | "emphasis"
  | "footnoteDefinition"
  | "footnoteReference"
  | "heading"
  | "html"
  | "image"
  | "imageReference"
  | "inlineCode"
  | "link"
  | "linkReference"
  | "list"
  | "listItem"
  | "paragraph"
  | "strong"
  | "table"
  | "tableCell"
  | "tableRow"
  | "text"
  | "thematicBreak"
  | "yaml";

const skip = (): string => "";

export const render: Handles<Render, { type: Own }> = singledispatch<Render>()
  .registerCases("type", ({ self }) => ({
    paragraph: ({ children }) => children.map((child) => self(child)).join(" "),
    text: ({ value }) => value,
  }))
  .registerCases("type", {
    blockquote: skip,
    break: skip,
    code: skip,
    definition: skip,
    delete: skip,
    emphasis: skip,
    footnoteDefinition: skip,
    footnoteReference: skip,
    heading: skip,
    html: skip,
    image: skip,
    imageReference: skip,
    inlineCode: skip,
    link: skip,
    linkReference: skip,
    list: skip,
    listItem: skip,
    strong: skip,
    table: skip,
    tableCell: skip,
    tableRow: skip,
    thematicBreak: skip,
    yaml: skip,
  })
  .exhaustive();
