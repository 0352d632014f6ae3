import { type Ask, type Choices, type Question, TYPE } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { Node, type Outcome } from "./node.js";

export type { Outcome };

export function handlerOf({ outcome }: Node, value: unknown): Callable {
  return typeof outcome === "function" ? outcome : outcome!.handlerFor(value);
}

/**
 * A decision tree of the questions that the resolver asked and what it then decided. It knows no
 * rule. Each question is asked again on every call that reaches it, so no answer goes stale. And it
 * keeps only answers that a registered key is filed under, so it keeps nothing else alive.
 */
export class Cache {
  readonly root = new Node(undefined, undefined, undefined, TYPE);
  private size = 0;

  constructor(
    private readonly decide: (ask: Ask) => Outcome,
    private readonly choices: ReadonlyMap<Question, Choices>,
    private readonly onGrowth: (size: number) => void,
  ) {}

  handlerFor(value: unknown): Callable {
    return handlerOf(this.leafFor(value, this.root), value);
  }

  /** The leaf for a value that has come as far as `node`. */
  leafFor(value: unknown, node: Node): Node {
    while (node.question) {
      const { read } = node.question;
      node = this.step(node, read(value as never), value);
    }
    return node;
  }

  /** The node for a value that has given this answer at a fork. */
  step(fork: Node, answer: unknown, value: unknown): Node {
    return fork.follow(answer) ?? this.learn(fork, answer, value);
  }

  /** Runs the resolver, replaying the answers given so far, and grows the tree by what it asks. */
  private learn(fork: Node, given: unknown, value: unknown): Node {
    let answer = fork.file(given);
    const answers = new Map([[fork.question, answer]]);
    for (let node = fork; node.parent; node = node.parent) {
      answers.set(node.parent.question, node.answer);
    }
    const grow = (node: Node): Node => {
      this.onGrowth(++this.size);
      fork.attach(node);
      return node;
    };
    const outcome = this.decide((question) => {
      if (!answers.has(question)) {
        const { read } = question;
        fork = grow(new Node(fork, answer, undefined, question, this.choices.get(question)));
        answers.set(question, (answer = fork.file(read(value as never))));
      }
      return answers.get(question);
    });
    return grow(new Node(fork, answer, outcome));
  }
}
