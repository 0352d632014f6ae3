import type { Shortlist } from "../ranking/candidates.js";
import { type Choices, OTHER, type Question } from "../values/questions.js";

/** A fork, with a question and a branch for each answer seen, or a leaf, with a result. */
export class Node<Result> {
  question: Question | undefined = undefined;
  choices: Choices | undefined = undefined;
  /** On a fork that asks a guard: the candidates that the resolver had found by then. */
  shortlist: Shortlist | undefined = undefined;
  result: Result | undefined = undefined;

  // A fork uses one of these three. They are apart so that each look-up has one type to inline.
  weak: WeakMap<object, Node<Result>> | undefined = undefined;
  strong: Map<unknown, Node<Result>> | undefined = undefined;
  noAndYes: (Node<Result> | undefined)[] | undefined = undefined;

  constructor(
    readonly parent?: Node<Result>,
    readonly answer?: unknown,
  ) {}

  fork(question: Question, choices?: Choices, shortlist?: Shortlist): this {
    this.question = question;
    this.choices = choices;
    this.shortlist = shortlist;
    if (question.weak) this.weak = new WeakMap();
    else if (question.yesOrNo) this.noAndYes = [undefined, undefined];
    else this.strong = new Map();
    return this;
  }

  /** An answer as this fork files it, and as the resolver hears it. */
  file(answer: unknown): unknown {
    if (this.noAndYes) return !!answer;
    return this.choices && !this.choices.has(answer) ? OTHER : answer;
  }

  follow(answer: unknown): Node<Result> | undefined {
    if (this.weak) return this.weak.get(answer ?? OTHER);
    if (this.noAndYes) return this.noAndYes[answer ? 1 : 0];
    return this.strong!.get(answer) ?? this.strong!.get(this.file(answer));
  }

  /** Adds the branch for an answer that has been filed. */
  grow(answer: unknown): Node<Result> {
    const node = new Node(this, answer);
    this.weak?.set(answer ?? OTHER, node);
    this.strong?.set(answer, node);
    if (this.noAndYes) this.noAndYes[answer ? 1 : 0] = node;
    return node;
  }
}
