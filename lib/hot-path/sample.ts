// Watches a run of calls through a cache, and makes a plan of them.
import type { Cache } from "../cache/cache.js";
import type { Node } from "../cache/node.js";
import { directTest } from "../keys/direct.js";
import type { ClassQuestion } from "../resolve/table.js";
import { TYPE } from "../values/questions.js";
import { isObjectType } from "../values/reflect.js";
import { type Known, type Limits, planOfClasses, planOfTest } from "./ladders.js";
import { type Case, ifElse, type Plan, type Switch } from "./plan.js";

const MAX_NODES = 400;

export class Sample {
  readonly arities = new Set<number>();
  /** For each node that calls have reached: how many did, and the branches that they took from there. */
  private readonly seen = new Map<Node, { hits: number; branches: Node[] }>();

  constructor(readonly cache: Cache) {}

  record(leaf: Node): void {
    const { seen } = this;
    // A failure is left to the cache, which has the subject to describe.
    if (typeof leaf.outcome !== "function" || !(seen.has(leaf) || this.admit(leaf))) return;
    for (let node: Node | undefined = leaf; node; node = node.parent) seen.get(node)!.hits++;
  }

  /** Adds the path to a leaf, if there is room for all of it. */
  private admit(leaf: Node): boolean {
    const { seen } = this;
    const added: Node[] = [];
    for (let node: Node | undefined = leaf; node && !seen.has(node); node = node.parent) {
      added.unshift(node);
    }
    if (seen.size + added.length > MAX_NODES) return false;
    for (const node of added) {
      seen.set(node, { hits: 0, branches: [] });
      seen.get(node.parent!)?.branches.push(node);
    }
    return true;
  }

  finish(limits: Limits): Plan | undefined {
    const { seen } = this;
    const hitsOf = (node: Node | undefined): number => seen.get(node!)?.hits ?? 0;

    function planAfter(fork: Node, answer: unknown, known: Known): Plan {
      const branch = fork.follow(answer);
      return hitsOf(branch) ? planOf(branch!, known) : { is: "miss", fork, answerOf: () => answer };
    }

    function casesOf(fork: Node, knownFor: (answer: unknown) => Known): Case[] {
      return seen
        .get(fork)!
        .branches.sort((a, b) => hitsOf(b) - hitsOf(a))
        .map((node) => {
          const { answer } = node;
          return { answer, hits: hitsOf(node), branch: planOf(node, knownFor(answer)) };
        });
    }

    function planOf(fork: Node, known: Known): Plan {
      const { question, outcome } = fork;
      if (!question) return { is: "handler", handler: outcome as never };
      const hits = hitsOf(fork);
      if (question === TYPE) {
        return {
          is: "types",
          hits,
          cases: casesOf(fork, (type) => ({
            isObject: type === "object",
            isPrimitive: !isObjectType(type),
          })),
        };
      }
      if (question.yesOrNo) {
        if (known.isDirect && question === directTest(known.prototype!)) {
          return planAfter(fork, true, known);
        }
        const after = (answer: unknown, more?: object): Plan =>
          planAfter(fork, answer, { ...known, ...more });
        if (known.isObject) return planOfTest(fork, limits, after);
        if (known.isPrimitive && question.prototype) return after(false);
        return ifElse({ read: question.read }, after(true), after(false));
      }
      const asItIs = (): Switch => ({
        is: "switch",
        fork,
        question,
        hits,
        cases: casesOf(fork, () => known),
      });
      if (!known.isObject || !("classes" in question)) return asItIs();
      return planOfClasses(question as ClassQuestion, known, limits, {
        fork,
        hits,
        asItIs,
        hitsOf: (answer) => hitsOf(fork.follow(answer)),
        after: (answer, more) => planAfter(fork, answer, { isObject: true, ...more }),
      });
    }

    return hitsOf(this.cache.root) ? planOf(this.cache.root, { isObject: false }) : undefined;
  }
}
