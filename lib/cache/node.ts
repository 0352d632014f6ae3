import { type Choices, OTHER, type Question } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";

/** What the resolver decided: a function to run, or what gives one for the value or else throws. */
export type Outcome = Callable | { readonly handlerFor: (value: unknown) => Callable };

/**
 * A fork, with a question and a branch for each answer seen, or a leaf, with an outcome. A node is
 * whole before `attach` makes it reachable, so no throw can leave half of one in a cache.
 */
export class Node {
  // A fork uses one of these two. They are apart so that each look-up has one type to inline.
  private readonly noAndYes: (Node | undefined)[] | undefined;
  private readonly byAnswer: Map<unknown, Node> | undefined;

  constructor(
    readonly parent: Node | undefined,
    /** The answer to its parent's question that leads here. */
    readonly answer: unknown,
    readonly outcome: Outcome | undefined,
    readonly question?: Question,
    readonly choices?: Choices,
  ) {
    this.noAndYes = question?.yesOrNo ? [undefined, undefined] : undefined;
    this.byAnswer = question && !this.noAndYes ? new Map() : undefined;
  }

  /** An answer as this fork files it, and as the resolver hears it. */
  file(answer: unknown): unknown {
    if (this.noAndYes) return !!answer;
    return this.choices && !this.choices.has(answer) ? OTHER : answer;
  }

  follow(answer: unknown): Node | undefined {
    if (this.noAndYes) return this.noAndYes[answer ? 1 : 0];
    return this.byAnswer!.get(answer) ?? this.byAnswer!.get(this.file(answer));
  }

  attach(branch: Node): void {
    if (this.noAndYes) this.noAndYes[branch.answer ? 1 : 0] = branch;
    else this.byAnswer!.set(branch.answer, branch);
  }
}
