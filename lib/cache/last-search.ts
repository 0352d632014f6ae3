import type { Ask } from "../values/questions.js";
import { Node } from "./node.js";

/**
 * A search that runs again only if a value answers differently from the last one. The answers are
 * kept as a chain of nodes, so that prototypes are held weakly.
 */
export function rememberingLast<Result>(search: (ask: Ask) => Result): (ask: Ask) => Result {
  let first: Node<Result> | undefined;
  return (ask) => {
    let known = first;
    while (known?.question) known = known.follow(ask(known.question, known.choices));
    if (known) return known.result!;

    let head: Node<Result> | undefined;
    let fork: Node<Result> | undefined;
    let answer: unknown;
    const add = (node: Node<Result>): Node<Result> => {
      head ??= node;
      fork?.attach(node);
      return node;
    };
    const result = search((question, choices) => {
      fork = add(new Node<Result>(fork, answer, undefined, question, choices));
      return (answer = ask(question, choices));
    });
    add(new Node(fork, answer, result));
    first = head;
    return result;
  };
}
