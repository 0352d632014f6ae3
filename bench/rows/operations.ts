// A walk of a real tree by two operations that call each other. By hand, that is an object of
// handlers for each type of node, which every handler is passed.
import type { Read, Row } from "../row.js";
import { childrenByType } from "./trees.js";

/** How a handler calls an operation on a node. */
type Call = (operation: string, node: string) => string;

const OPERATIONS = ["even", "odd"] as const;

/** Weighs the syntax tree of acorn's source. `even` takes the nodes at even depths, and `odd` the others. */
export function twoOperations(read: Read): Row {
  const { tree, visits } = childrenByType(read);
  const handler = (type: string, at: number, call: Call, more = ""): string => {
    const steps = visits.get(type)!.map((visit) => visit((node) => call(OPERATIONS[1 - at], node)));
    return `(v${more}) => { let sum = ${at + 1}; ${steps.join(" ")} return sum; }`;
  };
  const table = (write: (type: string) => string): string =>
    `{ ${[...visits.keys()].map((type) => `${type}: ${write(type)}`).join(",\n")} }`;
  const cases = (call: Call, more?: string): string =>
    table(
      (type) => `{ ${OPERATIONS.map((name, at) => `${name}: ${handler(type, at, call, more)}`)} }`,
    );

  const byHand = cases((name, node) => `all[${node}.type].${name}(${node}, all)`, ", all");
  const apart = OPERATIONS.map((name, at) => {
    const handlers = table((type) => handler(type, at, (other, node) => `${other}(${node})`));
    return `const ${name} = singledispatch().registerCases("type", ${handlers});`;
  });
  const sources = {
    ladder: `const handlers = ${byHand}; const run = (v) => handlers[v.type].even(v, handlers);`,
    separate: `${apart.join("\n")} const run = even;`,
    // As an application has them: in a child of the set that has the cases.
    generic: `const core = operations({ even: singledispatch(), odd: singledispatch() })
        .registerCases("type", ({ self }) => (${cases((name, node) => `self.${name}(${node})`)}));
      const run = core.extend().even;`,
  };
  return { scope: {}, cases: [], values: [tree], sources, recursive: true, suitsMini: true };
}
