import type { Rule } from "eslint";
import { type Chain, forChains } from "../analysis/chains.js";
import { type Node, startingIn, startOf } from "../analysis/nodes.js";
import { isConstant, type Source } from "../analysis/source.js";
import { Taken } from "../analysis/taken.js";
import type { Test } from "../analysis/tests.js";

/** Expressions that may change a value, or run code that does. */
const EFFECTS =
  "AssignmentExpression, UpdateExpression, CallExpression, NewExpression, TaggedTemplateExpression, " +
  "AwaitExpression, YieldExpression, ImportExpression, SpreadElement, UnaryExpression[operator='delete']";

function checkChain(
  chain: Chain,
  source: Source,
  effects: readonly Node[],
  context: Rule.RuleContext,
): void {
  // A call may change what is known of a field or a variable, unless that is never assigned to.
  const lasting = new Taken(source);
  let passing = new Taken(source);
  const isLasting = (test: Test): boolean => {
    const variable =
      "place" in test &&
      !("isLoose" in test) &&
      !test.place.path.length &&
      source.variableOf(test.place.root);
    return (
      !!variable &&
      isConstant(variable) &&
      variable.defs[0]!.type !== "ImportBinding" &&
      lasting.isUnderstood(test)
    );
  };
  const hasEffect = (test: Test): boolean =>
    test.kind === "all"
      ? test.parts.some(hasEffect)
      : test.kind !== "array" && startingIn(effects, test.node.range!).length > 0;

  for (const { tests } of chain) {
    for (const test of tests) {
      if (hasEffect(test)) passing = new Taken(source);
      const cover = lasting.coverOf(test) ?? passing.coverOf(test);
      if (cover) {
        const isRepeat = lasting.repeats(test) || passing.repeats(test);
        const move = tests.some(({ node }) => node === cover)
          ? "Both are in one rung: remove this one, or give it a rung of its own above"
          : "Move it above that test, or remove it";
        const advice = isRepeat
          ? "It is the same test: correct one of them, or remove this one"
          : move;
        const data = { line: `${cover.loc!.start.line}`, advice };
        context.report({
          node: test.node,
          messageId: tests.length > 1 ? "deadSide" : "deadRung",
          data,
        });
      }
      if (!hasEffect(test)) (isLasting(test) ? lasting : passing).add(test);
    }
  }
}

export const noDeadRung: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: {
      description: "Disallow a rung of a ladder that can never be reached",
      recommended: true,
    },
    schema: [],
    messages: {
      deadRung:
        "This rung is never reached: the test on line {{line}} takes all its values. {{advice}}.",
      deadSide:
        "This test never passes: the test on line {{line}} takes all its values. {{advice}}.",
    },
  },
  create(context) {
    const effects: Node[] = [];
    return {
      [EFFECTS]: (node: Node) => void effects.push(node),
      ...forChains(context, (chains, source) => {
        effects.sort((a, b) => startOf(a) - startOf(b));
        for (const chain of chains) checkChain(chain, source, effects, context);
      }),
    };
  },
};
