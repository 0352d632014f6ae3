// Watches a run of calls through a cache, and makes a plan of them.
import type { Cache } from "../cache/cache.js";
import type { Node } from "../cache/node.js";
import { directTest } from "../keys/direct.js";
import type { ClassQuestion } from "../resolve/table.js";
import { OTHER, type Question, TYPE } from "../values/questions.js";
import { isObjectType } from "../values/reflect.js";
import { safely } from "../values/remarks.js";
import { type Known, type Limits, planOfClasses, planOfTest } from "./ladders.js";
import { type Case, ifElse, type Plan, type Switch } from "./plan.js";

const MAX_NODES = 400;

/** How many calls have reached a node, and the branches that they took from there. */
interface Visits {
  hits: number;
  readonly branches: Node[];
  /** Where the node asks for a class: how many of the values had each prototype as their own. */
  readonly byPrototype: WeakMap<object, number> | undefined;
}

const asksForClass = (question: Question | undefined): question is ClassQuestion =>
  !!question && "classes" in question;

/** Where each answer that matters has a case, no other needs a test. `NaN` is left to the fork, since it equals nothing. */
function switchAt(fork: Node, cases: readonly Case[]): Switch {
  const plan: Switch = { is: "switch", fork, question: fork.question!, cases };
  const other = cases.find(({ answer }) => answer === OTHER);
  const { choices } = fork;
  if (!other || choices!.has(NaN) || choices!.all().length >= cases.length) return plan;
  return { ...plan, cases: cases.filter((one) => one !== other), otherwise: other.branch };
}

export class Sample {
  readonly arities = new Set<number>();
  private readonly seen = new Map<Node, Visits>();

  constructor(readonly cache: Cache) {}

  record(leaf: Node, value: unknown): void {
    const { seen } = this;
    // A failure is left to the cache, which has the subject to describe.
    if (typeof leaf.outcome !== "function" || !(seen.has(leaf) || this.admit(leaf))) return;
    for (let node: Node | undefined = leaf; node; node = node.parent) {
      const visits = seen.get(node)!;
      visits.hits++;
      const { byPrototype } = visits;
      // A guard may have revoked a proxy by now.
      const own = byPrototype && safely(() => Object.getPrototypeOf(value), null);
      if (own) byPrototype.set(own, (byPrototype.get(own) ?? 0) + 1);
    }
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
      const byPrototype = asksForClass(node.question) ? new WeakMap() : undefined;
      seen.set(node, { hits: 0, branches: [], byPrototype });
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
      const asItIs = (): Switch =>
        switchAt(
          fork,
          casesOf(fork, () => known),
        );
      if (!known.isObject || !asksForClass(question)) return asItIs();
      return planOfClasses(question, known, limits, {
        fork,
        hits,
        asItIs,
        hitsOf: (answer) => hitsOf(fork.follow(answer)),
        directHitsOf: (prototype) => seen.get(fork)!.byPrototype!.get(prototype) ?? 0,
        after: (answer, more) => planAfter(fork, answer, { isObject: true, ...more }),
      });
    }

    return hitsOf(this.cache.root) ? planOf(this.cache.root, { isObject: false }) : undefined;
  }
}
