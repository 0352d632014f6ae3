import { type Handles, singledispatch } from "singledispatch";
import { type Operations, operations } from "singledispatch/operations";

export type Text = { kind: "text"; value: string };
export type List = { kind: "list"; items: Node[] };
export interface Nodes {
  text: Text;
  list: List;
}
export type Node = Nodes[keyof Nodes];
export type Width = (node: Node) => number;
export type Print = (node: Node) => string;
type Document = Operations<{ width: Width; print: Print }>;

export const core: Handles<Document, Text | List> = operations({
  width: singledispatch<Width>(),
  print: singledispatch<Print>(),
})
  .registerCases("kind", ({ self }) => ({
    text: { width: ({ value }) => value.length, print: ({ value }) => value },
    list: {
      width: ({ items }) => items.reduce((sum, item) => sum + self.width(item), 0),
      print: (list) =>
        `${self.width(list)}: ${list.items.map((item) => self.print(item)).join(" ")}`,
    },
  }))
  .exhaustive();
