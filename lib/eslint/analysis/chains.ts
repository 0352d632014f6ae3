// Reads `if`/`else`, early returns, `switch` and ternaries into one form, for both rules.
import type { Rule } from "eslint";
import type * as ES from "estree";
import { memoized, type Node, parentOf } from "./nodes.js";
import { Source } from "./source.js";
import { equality, readCondition, type Test } from "./tests.js";

export interface Rung {
  /** For a `switch`, the last of the cases that share a body. */
  readonly node: ES.IfStatement | ES.ConditionalExpression | ES.SwitchCase;
  /** The statement, or the outermost ternary, that it is part of. */
  readonly head: Node;
  /** It is taken if one of these holds. */
  readonly tests: readonly Test[];
}

/** Rungs of which each is tried only if all before it have failed. */
export type Chain = readonly Rung[];

/** Whether the statement after this one is sure not to run. In doubt, it may. */
export const exits = memoized((statement: Node): boolean => {
  let last: Node | null | undefined = statement;
  for (; last?.type === "IfStatement"; last = last.alternate) {
    if (!exits(last.consequent)) return false;
  }
  if (last?.type === "BlockStatement") return last.body.some(exits);
  if (last?.type === "TryStatement") {
    return exits(last.block) && (!last.handler || exits(last.handler.body));
  }
  return /^(Return|Throw|Break|Continue)Statement$/.test(last?.type ?? "");
});

/** The statements of the list that a statement is in, if it is in one. */
function siblingsOf(statement: Node): readonly Node[] {
  const parent = parentOf(statement);
  if (parent.type === "SwitchCase") return parent.consequent;
  return "body" in parent && Array.isArray(parent.body) ? parent.body : [statement];
}

const successorsIn = memoized(
  (siblings: readonly Node[]) => new Map(siblings.map((one, index) => [one, siblings[index + 1]])),
);

const statementAfter = (one: Node): Node | undefined => successorsIn(siblingsOf(one)).get(one);

type Branching = ES.IfStatement | ES.ConditionalExpression;

/** What follows `else`, without the braces around a lone `if`. */
function alternateOf({ alternate }: Branching): Node | null | undefined {
  const [only, other] = alternate?.type === "BlockStatement" ? alternate.body : [];
  return only?.type === "IfStatement" && !other ? only : alternate;
}

/** An `if` with its `else if`s, or a ternary with those in its last operand. */
function rungsFrom(head: Branching, source: Source): Rung[] {
  const rungs: Rung[] = [];
  for (
    let node: Node | null | undefined = head;
    node?.type === head.type;
    node = alternateOf(node as Branching)
  ) {
    rungs.push({
      node: node as Branching,
      head,
      tests: readCondition((node as Branching).test, source),
    });
  }
  return rungs;
}

/** The chain goes on into the next `if` where only failing every test leads there. */
function readBranches(first: Branching, source: Source): Chain {
  const chain: Rung[] = [];
  for (let head: Node | undefined = first; head?.type === first.type; head = statementAfter(head)) {
    const rungs = rungsFrom(head as Branching, source);
    for (const rung of rungs) chain.push(rung);
    const nodes = rungs.map(({ node }) => node as Branching);
    if (nodes[nodes.length - 1]!.alternate || !nodes.every(({ consequent }) => exits(consequent))) {
      break;
    }
  }
  return chain;
}

/** Under `switch (true)` a case is a condition, provided that it gives nothing but a boolean. */
function readCase(node: Node, { discriminant }: ES.SwitchStatement, source: Source): Test[] {
  if (source.textOf(discriminant) !== "true") return [equality(node, discriminant, node, source)];
  const tests = readCondition(node, source);
  const isBoolean = (test: Test): boolean =>
    test.kind === "array" || ("place" in test && test.node.type === "BinaryExpression");
  return tests.every(isBoolean) ? tests : [{ node, kind: "other", isCompared: true }];
}

function readSwitch(head: ES.SwitchStatement, source: Source): Chain {
  const chain: Rung[] = [];
  let tests: Test[] = [];
  head.cases.forEach((node, index) => {
    if (node.test) tests.push(...readCase(node.test, head, source));
    if (!node.consequent.length && index < head.cases.length - 1) return;
    if (tests.length) chain.push({ node, head, tests });
    tests = [];
  });
  return chain;
}

/** Listeners that hand every chain in the file to `visit`, once the whole file has been seen. */
export function forChains(
  context: Rule.RuleContext,
  visit: (chains: readonly Chain[], source: Source) => void,
): Rule.RuleListener {
  const nodes: (Branching | ES.SwitchStatement)[] = [];
  const collect = (node: (typeof nodes)[number]): void => void nodes.push(node);
  return {
    IfStatement: collect,
    ConditionalExpression: collect,
    SwitchStatement: collect,
    "Program:exit"() {
      if (!nodes.length) return;
      const source = new Source(context.sourceCode);
      const taken = new Set<Node>();
      const chains = nodes.flatMap((node) => {
        if (taken.has(node)) return [];
        const chain =
          node.type === "SwitchStatement" ? readSwitch(node, source) : readBranches(node, source);
        for (const rung of chain) taken.add(rung.node);
        return [chain];
      });
      visit(chains, source);
    },
  };
}
