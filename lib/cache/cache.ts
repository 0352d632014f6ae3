import { type Field, findCandidates } from "../ranking/candidates.js";
import type { Table } from "../ranking/table.js";
import {
  type Ask,
  type Choices,
  OTHER,
  PROTOTYPE,
  type Question,
  TYPE,
} from "../values/questions.js";
import { clock } from "./clock.js";

/** What a cache remembers the answers of. */
export interface Resolver<Result> {
  readonly tables: readonly Table[];
  /** Finds the candidates, where the usual search of `tables` will not do. */
  readonly find?: (ask: Ask) => Field;
  readonly decide: (field: Field, ask: Ask) => Result;
}

interface Branches<Result> {
  get(answer: unknown): Node<Result> | undefined;
  set(answer: unknown, node: Node<Result>): unknown;
}

/** A fork, with a question and a branch for each answer seen, or a leaf, with a result. */
export class Node<Result> {
  question: Question | undefined;
  choices: Choices | undefined;
  branches: Branches<Result> | undefined;
  /** On a fork that asks a guard: the candidates that the resolver had found by then. */
  field: Field | undefined;
  result: Result | undefined;

  constructor(
    readonly parent?: Node<Result>,
    readonly answer?: unknown,
  ) {}
}

/** An answer as a fork files it. */
function filed({ question, choices }: Node<unknown>, answer: unknown): unknown {
  if (question!.yesOrNo) return !!answer;
  return choices && !choices.has(answer) ? OTHER : answer;
}

/**
 * A decision tree of the questions that the resolver asked and what it then decided. It knows no
 * rule. A guard is a question like any other, so it is asked on each call that reaches it and on
 * no other. Prototypes are held weakly, and values not at all.
 */
export class Cache<Result> {
  root = new Node<Result>();
  checkedAt = clock.now;

  constructor(private readonly resolver: Resolver<Result>) {}

  /** Forgets everything if a change has made it stale, and says whether it did. */
  refresh(): boolean {
    const { checkedAt } = this;
    this.checkedAt = clock.now;
    const isStale =
      clock.clearedAt > checkedAt ||
      this.resolver.tables.some((table) => table.changedAt > checkedAt);
    if (isStale) this.root = new Node();
    return isStale;
  }

  /** The leaf for a value. The cache must be fresh. */
  find(value: unknown): Node<Result> {
    return this.descend(this.root, value === null ? "null" : typeof value, value);
  }

  /** The leaf for a value that has given `answer` at `fork`. No question is asked twice. */
  descend(fork: Node<Result>, answer: unknown, value: unknown): Node<Result> {
    for (;;) {
      // `null` cannot be the key of a WeakMap.
      const node =
        fork.branches?.get(answer === null && fork.question!.weak ? OTHER : answer) ??
        (fork.choices && fork.branches!.get((answer = filed(fork, answer))));
      if (!node) return this.learn(fork, answer, value);
      const { question } = node;
      if (!question) return node;
      fork = node;
      answer =
        question === PROTOTYPE ? Object.getPrototypeOf(value) : (0, question.read)(value as never);
      if (question.yesOrNo) answer = !!answer;
    }
  }

  /** Runs the resolver, replaying the answers given so far, and grows the tree by what it asks. */
  private learn(fork: Node<Result>, answer: unknown, value: unknown): Node<Result> {
    const branch = (): Node<Result> => {
      const node = new Node(fork, answer);
      const { weak } = fork.question!;
      fork.branches!.set(weak ? (answer ?? OTHER) : answer, node);
      return node;
    };
    if (!fork.question) Object.assign(fork, { question: TYPE, branches: new Map() });

    const answers = new Map([[fork.question, answer]]);
    for (let node = fork; node.parent; node = node.parent)
      answers.set(node.parent.question, node.answer);

    let { field } = fork;
    const ask: Ask = (question, choices) => {
      if (!answers.has(question)) {
        const branches = question.weak ? new WeakMap() : new Map();
        fork = Object.assign(branch(), { question, choices, field, branches });
        answers.set(question, (answer = filed(fork, (0, question.read)(value as never))));
      }
      return answers.get(question);
    };
    const { tables, find, decide } = this.resolver;
    field ??= find ? find(ask) : findCandidates(tables, ask);
    const result = decide(field, ask);
    return Object.assign(branch(), { result });
  }
}
