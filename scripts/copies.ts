// Writes out the copies of a function that lib/values/copies.ts asks for.
import type { CallExpression, Node } from "acorn";
import { simple } from "acorn-walk";
import { transformSync } from "esbuild";
import type { Plugin } from "rollup";

/** A Rollup plug-in that turns `copies(2, source)` into `((all) => (at) => all[at])([source, source])`. */
export function writingCopies(target: string): Plugin {
  return {
    name: "copies",
    transform(code) {
      const calls: CallExpression[] = [];
      simple(this.parse(code) as Node, {
        CallExpression(call) {
          if (call.callee.type === "Identifier" && call.callee.name === "copies") calls.push(call);
        },
      });
      // From the last one back, so that the positions of the others stay right.
      return calls.reduceRight((text, { start, end, arguments: args }) => {
        const [given, source] = args.map((node) => code.slice(node.start, node.end));
        const counts = new Function(`return ${given}`)();
        const count: number = counts[target] ?? counts.elsewhere ?? counts;
        // Node parses every copy as it loads the package, so each takes one short line.
        const line = transformSync(`x = ${source}`, { minifyWhitespace: true }).code.slice(2, -2);
        const list = `[\n${`${line},\n`.repeat(count)}]`;
        return `${text.slice(0, start)}((all) => (at) => all[at])(${list})${text.slice(end)}`;
      }, code);
    },
  };
}
