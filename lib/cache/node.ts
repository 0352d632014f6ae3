import type { Shortlist } from "../ranking/candidates.js";
import { type Ask, type Choices, OTHER, type Question } from "../values/questions.js";

/**
 * A fork, with a question and a branch for each answer seen, or a leaf, with a result. A node is
 * whole before `attach` makes it reachable, so no throw can leave half of one in a cache.
 */
export class Node<Result> {
  // A fork uses one of these three. They are apart so that each look-up has one type to inline.
  readonly weak: WeakMap<object, Node<Result>> | undefined;
  readonly noAndYes: (Node<Result> | undefined)[] | undefined;
  readonly strong: Map<unknown, Node<Result>> | undefined;

  constructor(
    readonly parent: Node<Result> | undefined,
    /** The answer to its parent's question that leads here. */
    readonly answer: unknown,
    readonly result: Result | undefined,
    readonly question?: Question,
    readonly choices?: Choices,
    /** Finds the candidates for a value that is new here, among the keys that the call began with. */
    readonly find?: (ask: Ask) => Shortlist,
  ) {
    this.weak = question?.weak ? new WeakMap() : undefined;
    this.noAndYes = question?.yesOrNo ? [undefined, undefined] : undefined;
    this.strong = question && !this.weak && !this.noAndYes ? new Map() : undefined;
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

  attach(branch: Node<Result>): void {
    const { answer } = branch;
    this.weak?.set(answer ?? OTHER, branch);
    this.strong?.set(answer, branch);
    if (this.noAndYes) this.noAndYes[answer ? 1 : 0] = branch;
  }
}
