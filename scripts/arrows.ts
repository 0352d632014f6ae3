// Minifiers leave `function` and `return` as they are, which costs a page's bundle about 2%.
import type { FunctionDeclaration, Program } from "acorn";
import { recursive } from "acorn-walk";
import type { Plugin } from "rollup";

/** Whether a function does what an arrow function cannot. */
function needsKeyword({ generator, async, body }: FunctionDeclaration): boolean {
  let isNeeded = generator || async;
  recursive(body, undefined, {
    ThisExpression: () => (isNeeded = true),
    Identifier: ({ name }) => (isNeeded ||= name === "arguments"),
    FunctionExpression() {},
    FunctionDeclaration() {},
  });
  return isNeeded;
}

/** A Rollup plug-in that turns a chunk's functions into arrows of the same names, hoisted as before. */
export const asArrows: Plugin = {
  name: "arrows",
  renderChunk(code) {
    let [arrows, rest, end] = ["", "", 0];
    for (const node of (this.parse(code) as unknown as Program).body) {
      if (node.type === "FunctionDeclaration" && !needsKeyword(node)) {
        const parameters = code.slice(node.id.end, node.body.start);
        arrows += `const ${node.id.name} = ${parameters}=> ${code.slice(node.body.start, node.end)};\n`;
      } else rest += code.slice(end, node.end);
      end = node.end;
    }
    return `${arrows}${rest}\n`;
  },
};
