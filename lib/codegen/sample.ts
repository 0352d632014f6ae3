import { ensure } from "../collections.js";
import type { Node } from "../cache/node.js";
import type { Outcome } from "../hot-path/hot-path.js";

/** The most classes that one piece of generated code tests for, and so keeps alive. */
const MAX_CLASSES = 48;
/** The most branches of any kind in it. */
const MAX_BRANCHES = 400;

/** The part of a cache that a run of calls went through, and how often. */
export class Sample {
  /** The numbers of arguments that the calls had. */
  readonly arities = new Set<number>();
  private readonly taken = new Map<Node<Outcome>, Node<Outcome>[]>();
  private readonly hits = new Map<Node<Outcome>, number>();
  private classes = 0;
  /** Calls that were recorded, less calls that found no room. */
  private coverage = 0;

  record(leaf: Node<Outcome>): void {
    // A failure is left to the cache, which has the subject to describe.
    if (typeof leaf.result !== "function") return;
    const fits = this.hits.has(leaf) || this.admit(leaf);
    this.coverage += fits ? 1 : -1;
    if (!fits) return;
    for (let node = leaf; node.parent; node = node.parent) {
      this.hits.set(node, (this.hits.get(node) ?? 0) + 1);
    }
  }

  /** Adds the path to a leaf, if there is room for all of it. */
  private admit(leaf: Node<Outcome>): boolean {
    const added: Node<Outcome>[] = [];
    for (let node = leaf; node.parent && !this.hits.has(node); node = node.parent) added.push(node);
    const classes = this.classes + added.filter((node) => node.parent!.weak).length;
    if (classes > MAX_CLASSES || this.hits.size + added.length > MAX_BRANCHES) return false;
    this.classes = classes;
    for (const node of added) {
      ensure(this.taken, node.parent!, (): Node<Outcome>[] => []).push(node);
    }
    return true;
  }

  /** The branches of a fork that are worth testing for, busiest first. */
  branchesOf(fork: Node<Outcome>): Node<Outcome>[] {
    const taken = this.taken.get(fork) ?? [];
    // A long run of tests that most calls fail only delays the look-up that follows it.
    if (this.coverage < 0 && taken.length > MAX_CLASSES / 2) return [];
    return taken.sort((a, b) => this.hits.get(b)! - this.hits.get(a)!);
  }
}
