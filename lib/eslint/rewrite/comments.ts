import { endOf, type Range, startingIn, startOf } from "../analysis/nodes.js";
import type { Job } from "./job.js";
import { refuse } from "./refusal.js";
import { moved, styleOf } from "./style.js";

/** What linters, formatters, coverage tools, compilers and preprocessors read. */
const DIRECTIVE =
  /^\/[/*]+\s*((es|ox|ts)lint[-:]|[\w-]+-ignore\b|(istanbul|[cv]8|node:coverage) (ignore|disable|enable)|@ts-|[#@](if|el[si]|endif)|>>)/;

/** For each handler and then the fallback, the comments that lead up to it and are not part of it. */
export function looseComments({ steps, fallback, declaration, owner, file }: Job): string[][] {
  const pieces = [...steps.map(({ piece }) => piece), fallback];
  const copied = new Set(pieces.flatMap(({ range }) => startingIn(file.comments, range)));
  const inOrder = pieces.filter(({ range }) => range[1]).sort((a, b) => startOf(a) - startOf(b));
  const loose = new Map(pieces.map((piece) => [piece, [] as string[]]));
  // A comment on a parameter, or on one of a rung's tests, would have no place.
  const placeless = [
    [startOf(declaration), startOf(owner.body)] as const,
    ...steps.map(({ rung: { tests } }): Range => [
      startOf(tests[0]!.node),
      endOf(tests.at(-1)!.node),
    ]),
  ];
  if (placeless.some((range) => startingIn(file.comments, range).length)) refuse("comment");
  let next = 0;
  for (const comment of startingIn(file.comments, declaration.range!)) {
    while (next < inOrder.length && startOf(inOrder[next]!) < startOf(comment)) next++;
    if (copied.has(comment)) continue;
    if (DIRECTIVE.test(file.source.textOf(comment))) refuse("comment");
    loose.get(inOrder[next] ?? fallback)!.push(moved(comment.range!, styleOf(file).indent, file));
  }
  return [...loose.values()];
}
