import type { Rule } from "eslint";
import { forChains } from "../analysis/chains.js";
import { laddersIn } from "../analysis/ladders.js";
import { type Node, startOf } from "../analysis/nodes.js";
import { File, NOTABLE } from "../rewrite/file.js";
import { Refusal } from "../rewrite/refusal.js";
import { rewrite } from "../rewrite/rewrite.js";

interface Options {
  readonly minRungs?: number;
  readonly report?: "rewritable" | "all";
}

export const preferGeneric: Rule.RuleModule = {
  meta: {
    type: "suggestion",
    docs: { description: "Prefer a generic function to a long ladder of tests on one subject" },
    hasSuggestions: true,
    schema: [
      {
        type: "object",
        properties: {
          minRungs: { type: "integer", minimum: 2 },
          report: { enum: ["rewritable", "all"] },
        },
        additionalProperties: false,
      },
    ],
    messages: {
      ladder: "This ladder has {{count}} rungs on `{{subject}}`. It can be a generic function.",
      refused:
        "This ladder has {{count}} rungs on `{{subject}}`. No rewrite is offered: {{reason}}.",
      rewrite: "Rewrite it as a generic function.",
    },
  },
  create(context) {
    const { minRungs = 5, report } = (context.options[0] ?? {}) as Options;
    const notable: Node[] = [];
    return {
      [NOTABLE]: (node: Node) => void notable.push(node),
      ...forChains(context, (chains, source) => {
        const ladders = chains.flatMap(laddersIn).filter(({ rungs }) => rungs.length >= minRungs);
        if (!ladders.length) return;
        notable.sort((a, b) => startOf(a) - startOf(b));
        const file = new File(source, notable, context.filename.toLowerCase());

        for (const ladder of ladders) {
          const { node, head, tests } = ladder.rungs[0]!;
          const at =
            head.type === "SwitchStatement" ? head.discriminant : (node.test ?? tests[0]!.node);
          const data = { count: `${ladder.rungs.length}`, subject: ladder.subject.text };
          try {
            const edits = rewrite(ladder, file);
            const fix = (fixer: Rule.RuleFixer): Rule.Fix[] =>
              edits.map(({ range, text }) => fixer.replaceTextRange([...range], text));
            context.report({
              node: at,
              messageId: "ladder",
              data,
              suggest: [{ messageId: "rewrite", fix }],
            });
          } catch (error) {
            if (!(error instanceof Refusal)) throw error;
            if (report !== "all") continue;
            context.report({
              node: at,
              messageId: "refused",
              data: { ...data, reason: error.reason },
            });
          }
        }
      }),
    };
  },
};
