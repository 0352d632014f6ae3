import type { Definition } from "../definitions/definition.js";
import { clock, isStale } from "../kernel/changes.js";
import { searchIn, type Shortlist } from "../ranking/candidates.js";
import { definitionsIn, type MainLayer } from "../ranking/main-layer.js";
import { type Ask, TYPE } from "../values/questions.js";
import { Node } from "./node.js";

/** What a cache remembers the answers of. */
export interface Resolver<Result> {
  readonly layers: readonly MainLayer[];
  /** Keys that have been removed from those layers, but that a running `next` still ranks. */
  readonly otherKeys?: () => Definition[];
  /** Begins a search among the present keys. By default it finds just those that could win. */
  readonly search?: () => (ask: Ask) => Shortlist;
  readonly decide: (shortlist: Shortlist, ask: Ask) => Result;
}

/** The most nodes that a cache has, and how many more each registered key allows. */
const MAX_NODES = 16_384;
const NODES_PER_KEY = 4;

function newRoot<Result>({ layers, search }: Resolver<Result>): Node<Result> {
  let find: ((ask: Ask) => Shortlist) | undefined;
  return new Node<Result>(undefined, undefined, undefined, TYPE, undefined, (ask) =>
    (find ??= search?.() ?? searchIn(layers))(ask),
  );
}

function reading(value: unknown): Ask {
  return ({ read }) => read(value as never);
}

/** This stands outside `learn`, because a closure made there would keep the call's value alive. */
function always(shortlist: Shortlist): () => Shortlist {
  return () => shortlist;
}

/**
 * A decision tree of the questions that the resolver asked and what it then decided. It knows no
 * rule. A guard is a question like any other, so it is asked on each call that reaches it and on
 * no other. Prototypes are held weakly, and values not at all.
 */
export class Cache<Result> {
  root: Node<Result>;
  /** The nodes added since it was last emptied, those of collected classes too. */
  size = 0;
  checkedAt = clock.now;

  constructor(
    readonly resolver: Resolver<Result>,
    /** Called before the cache is emptied, to drop whatever else holds its nodes. */
    private readonly onEmpty: () => void,
  ) {
    this.root = newRoot(resolver);
  }

  /** Every key that can affect a result. */
  keys(): Definition[] {
    const { layers, otherKeys } = this.resolver;
    return definitionsIn(layers).concat(otherKeys?.() ?? []);
  }

  /** Forgets everything if a change has made it stale. */
  refresh(): void {
    if (this.checkedAt === clock.now) return;
    if (isStale(this.resolver.layers, this.checkedAt)) this.empty();
    // Last, so that a throw on the way here leaves the cache to be checked again.
    this.checkedAt = clock.now;
  }

  private empty(): void {
    this.onEmpty();
    if (this.size) this.root = newRoot(this.resolver);
    this.size = 0;
  }

  /** The leaf for a value that has given `answer` at `fork`. No question is asked twice. */
  resume(fork: Node<Result>, answer: unknown, value: unknown): Node<Result> {
    const node = fork.follow(answer);
    return node ? this.find(value, node) : this.learn(fork, answer, reading(value));
  }

  /** The leaf for a value that has come as far as `node`. The cache must be fresh. */
  find(value: unknown, node = this.root): Node<Result> {
    while (node.question) {
      const { read } = node.question;
      const answer = read(value as never);
      const next = node.follow(answer);
      if (!next) return this.learn(node, answer, reading(value));
      node = next;
    }
    return node;
  }

  /** The same for a value that is known only through another cache, which asks the questions. */
  findBy(ask: Ask, root: Node<Result>): Node<Result> {
    let node = root;
    while (node.question) {
      const answer = ask(node.question, node.choices);
      node = node.follow(answer) ?? this.learn(node, answer, ask);
    }
    return node;
  }

  /** Runs the resolver, replaying the answers given so far, and grows the tree by what it asks. */
  private learn(fork: Node<Result>, given: unknown, askValue: Ask): Node<Result> {
    // Counting the root marks the cache as in use, so that the next change empties it.
    this.size ||= 1;
    let answer = fork.file(given);
    const answers = new Map([[fork.question, answer]]);
    for (let node = fork; node.parent; node = node.parent) {
      answers.set(node.parent.question, node.answer);
    }

    const { layers, decide } = this.resolver;
    const limit = (): number =>
      layers.reduce((sum, { stacks }) => sum + NODES_PER_KEY * stacks.size, MAX_NODES);
    const grow = (node: Node<Result>): Node<Result> => {
      // A full cache starts afresh, and this call finishes in the tree that has been let go.
      if (++this.size > MAX_NODES && this.size > limit()) this.empty();
      fork.attach(node);
      return node;
    };

    let find = fork.find!;
    const ask: Ask = (question, choices) => {
      if (!answers.has(question)) {
        fork = grow(new Node(fork, answer, undefined, question, choices, find));
        answers.set(question, (answer = fork.file(askValue(question, choices))));
      }
      return answers.get(question);
    };
    const shortlist = find(ask);
    find = always(shortlist);
    const result = decide(shortlist, ask);
    return grow(new Node(fork, answer, result));
  }
}
