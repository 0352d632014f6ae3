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

/** Counts the nodes in the syntax tree of acorn's own source, with one case per node type. */
export function syntaxTree(read: Read): Row {
  const tree = parse(read("acorn"), { ecmaVersion: "latest" });
  const steps = new Map<string, Set<string>>();
  (function survey(node: Node): void {
    if (!steps.has(node.type)) steps.set(node.type, new Set());
    for (const [field, value] of Object.entries<Node | Node[]>(
      node as object as Record<string, Node>,
    )) {
      const children = [value].flat().filter(isNode);
      if (!children.length) continue;
      steps
        .get(node.type)!
        .add(
          Array.isArray(value)
            ? `for (const child of v.${field}) sum += run(child);`
            : `if (v.${field}) sum += run(v.${field});`,
        );
      children.forEach(survey);
    }
  })(tree);
  return {
    scope: {},
    recursive: true,
    field: "type",
    cases: [...steps].map(([tag, code]) => ({
      tag,
      body: `let sum = 1; ${[...code].join(" ")} return sum;`,
    })),
    values: [tree],
  };
}
