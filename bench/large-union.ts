/** Modules that handle each member of a union of `count` tagged types. */
export function largeUnion(count: number, handled = count): Record<string, string> {
  const members = Array.from({ length: count }, (_, index) => index);
  const each = (write: (n: number) => string, list = members): string => list.map(write).join("\n");
  const types = `${each((n) => `interface Node${n} { type: "t${n}"; field${n}: number }`)}
type Node = ${each((n) => `| Node${n}`)};`;
  const cases = members.slice(0, handled);
  const byTag = 'type ByTag = { [Member in Node as Member["type"]]: Member };';
  const entries = each((n) => `t${n}: (node) => node.field${n},`, cases);
  const FIVE = ["a", "b", "c", "d", "e"];
  const generic = "singledispatch<(node: Node) => number>()";
  const handlers = (n: number): string[] => FIVE.map((name) => `${name}: (node) => node.field${n}`);
  return {
    chain: `import { singledispatch, tagged } from "singledispatch";
${types}
export const size = singledispatch<(node: Node) => number>()
${each((n) => `.register(tagged("type", "t${n}"), (node) => node.field${n})`, cases)}
.exhaustive();`,
    table: `import { singledispatch } from "singledispatch";
${types}
export const size = singledispatch<(node: Node) => number>().registerCases("type", {
${entries}
}).exhaustive();`,
    "five tables": `import { singledispatch } from "singledispatch";
${types}
${FIVE.map((name) => `export const ${name} = ${generic}.registerCases("type", {\n${entries}\n}).exhaustive();`).join("\n")}`,
    "set of five": `import { singledispatch } from "singledispatch";
import { operations } from "singledispatch/operations";
${types}
export const set = operations({ ${FIVE.map((name) => `${name}: ${generic}`)} }).registerCases("type", {
${each((n) => `t${n}: { ${handlers(n)} },`, cases)}
}).exhaustive();`,
    "mapped type": `${types}
${byTag}
export const size: { [Tag in keyof ByTag]: (node: ByTag[Tag]) => number } = {
${entries}
};`,
    // The least that, like `registerCases`, finds out which tags a table has.
    "mapped type in a call": `${types}
${byTag}
declare function tagsOf<Tags extends keyof ByTag>(table: { [Tag in Tags]: (node: ByTag[Tag]) => number }): Tags;
export const tags = tagsOf({
${entries}
});`,
    switch: `${types}
export function size(node: Node): number {
switch (node.type) {
${each((n) => `case "t${n}": return node.field${n};`, cases)}
}}`,
  };
}
