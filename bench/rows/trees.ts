import { parse } from "acorn";
import type { Read, Row } from "../row.js";

/** Weighs every value in a JSON file. */
export function json(text: string): Row {
  return {
    scope: {},
    recursive: true,
    cases: [
      { type: "String", body: "return v.length;" },
      { type: "Number", body: "return 8;" },
      { type: "Boolean", body: "return 1;" },
      { type: "null", body: "return 0;" },
      { type: "Array", body: "let sum = 0; for (const item of v) sum += run(item); return sum;" },
      {
        type: "PlainObject",
        body: "let sum = 0; for (const key in v) sum += run(v[key]); return sum;",
      },
    ],
    values: [JSON.parse(text)],
  };
}

type Node = { type: string };

const isNode = (value: Partial<Node> | null): value is Node => typeof value?.type === "string";

/** Writes the statement that adds up one field's children, given how to call for a child. */
type Visit = (call: (node: string) => string) => string;

/** The syntax tree of acorn's own source, and for each type of node the fields that have children. */
export function childrenByType(read: Read): { tree: Node; visits: Map<string, Visit[]> } {
  const tree = parse(read("acorn"), { ecmaVersion: "latest" });
  const byField = new Map<string, Map<string, Visit>>();
  (function survey(node: Node): void {
    if (!byField.has(node.type)) byField.set(node.type, new Map());
    for (const [field, value] of Object.entries<Node | Node[]>(
      node as object as Record<string, Node>,
    )) {
      const children = [value].flat().filter(isNode);
      if (!children.length) continue;
      const visit: Visit = Array.isArray(value)
        ? (call) => `for (const child of v.${field}) sum += ${call("child")};`
        : (call) => `if (v.${field}) sum += ${call(`v.${field}`)};`;
      byField.get(node.type)!.set(field, visit);
      children.forEach(survey);
    }
  })(tree);
  return { tree, visits: new Map([...byField].map(([type, all]) => [type, [...all.values()]])) };
}

/** Counts the nodes in that tree, with one case per node type. */
export function syntaxTree(read: Read): Row {
  const { tree, visits } = childrenByType(read);
  return {
    scope: {},
    recursive: true,
    field: "type",
    cases: [...visits].map(([tag, all]) => ({
      tag,
      body: `let sum = 1; ${all.map((visit) => visit((node) => `run(${node})`)).join(" ")} return sum;`,
    })),
    values: [tree],
  };
}
