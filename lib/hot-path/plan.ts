import type { Cache } from "../cache/cache.js";
import type { Node } from "../cache/node.js";
import type { Subject } from "../kernel/blueprint.js";
import { classesOf, testsByClass } from "../ranking/by-class.js";
import { isV8 } from "../values/engine.js";
import { ARRAY, OBJECT } from "../values/intrinsics.js";
import { PROTOTYPE } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";

/** What the resolver decided: a function to run, or the error to throw for a subject. */
export type Outcome = Callable | { readonly errorFor: (subject: unknown) => Error };

/** The part of a cache that is hot: one of its nodes, and the branches that calls took from there. */
export interface Plan {
  readonly node: Node<Outcome>;
  hits: number;
  /** Busiest first. */
  readonly branches: Plan[];
  /** A ladder of `instanceof` that can replace the question. A rung with no plan goes to the cache. */
  rungs?: readonly (readonly [type: Function, branch: Plan | undefined])[] | undefined;
}

/** What a running plan falls back on. */
export interface Source {
  readonly subject: Subject;
  readonly cache: Cache<Outcome>;
  /** Makes a whole call through the cache. */
  readonly viaCache: Callable;
  /** The function to run for a subject. */
  find(value: unknown): Callable;
  /** The same, for a subject that has given this answer at a fork. No question is asked twice. */
  resume(fork: Node<Outcome>, answer: unknown, value: unknown): Callable;
}

/** Turns a plan into generated code, or into nothing if that fails. `arities` are the sampled numbers of arguments. */
export type Runner = (plan: Plan, source: Source, arities: Set<number>) => Callable | undefined;

/** The most tests that stand in for a look-up. */
export const FEW = 8;
const MAX_NODES = 400;

/** The busiest branches, if testing for each in turn settles most calls. Otherwise none. */
export function worthTesting({ branches, hits }: Plan, limit: number): Plan[] {
  const busiest = branches.slice(0, limit);
  return busiest.reduce((sum, one) => sum + one.hits, 0) > (limit > FEW ? 0.8 : 0.95) * hits
    ? busiest
    : [];
}

/** A class with this prototype and no `Symbol.hasInstance` of its own. */
export function standIn(prototype: unknown): Function {
  return Object.assign(function () {}, { prototype });
}

/** Watches a run of calls, and makes a plan of them. */
export class Sample {
  readonly arities = new Set<number>();
  private readonly plans = new Map<Node<Outcome>, Plan>();
  /** The prototypes that the generic keeps alive in any case. */
  private readonly held: Set<unknown>;

  /** `room` is the number of other classes that the plan may keep alive. */
  constructor(
    private readonly cache: Cache<Outcome>,
    private room: number,
  ) {
    this.held = new Set([null, OBJECT, ARRAY, ...classesOf(cache.keys())]);
  }

  record(leaf: Node<Outcome>): void {
    const { plans } = this;
    // A failure is left to the cache, which has the subject to describe.
    if (typeof leaf.result !== "function" || !(plans.has(leaf) || this.admit(leaf))) return;
    for (let node: Node<Outcome> | undefined = leaf; node; node = node.parent) {
      plans.get(node)!.hits++;
    }
  }

  /** Adds the path to a leaf, if there is room for all of it. */
  private admit(leaf: Node<Outcome>): boolean {
    const { plans, held } = this;
    const added: Node<Outcome>[] = [];
    for (let node: Node<Outcome> | undefined = leaf; node && !plans.has(node); node = node.parent) {
      added.unshift(node);
    }
    const classes = added.filter(({ parent, answer }) => parent?.weak && !held.has(answer)).length;
    if (classes > this.room || plans.size + added.length > MAX_NODES) return false;
    this.room -= classes;
    for (const node of added) {
      const plan = { node, hits: 0, branches: [] };
      plans.set(node, plan);
      plans.get(node.parent!)?.branches.push(plan);
    }
    return true;
  }

  /** `isInlined`: the engine will see the plan's classes as constants, so `instanceof` is fast. */
  finish(isInlined: boolean): Plan | undefined {
    // `instanceof` saves two fifths of Chromium's `4 classes` row. Other engines read a prototype
    // faster than V8, and their `instanceof` may follow an endless chain for ever.
    const byClass = isV8() && testsByClass(this.cache.keys());
    this.plans.forEach((plan) => {
      const { node, branches } = plan;
      branches.sort((a, b) => b.hits - a.hits);
      if (!byClass || node.question !== PROTOTYPE) return;
      const tests = byClass(
        branches.map((one) => one.node.answer as object | null),
        isInlined ? FEW : 1,
      );
      plan.rungs = tests?.map(([prototype, index]) => [standIn(prototype), branches[index]]);
    });
    return this.plans.get(this.cache.root);
  }
}
