// The comments in and around a ladder that stand in none of its branches.
import { endOf, type Range, startingIn, startOf } from "../analysis/source.js";
import { refuse } from "./refusal.js";
import type { Job } from "./rewrite.js";

/** What linters, formatters, coverage tools, compilers and preprocessors read. */
const DIRECTIVE =
  /^\/[/*]+\s*((es|ox|ts)lint[-:]|[\w-]+-ignore\b|(istanbul|[cv]8|node:coverage) (ignore|disable|enable)|@ts-|[#@](if|el[si]|endif)|>>)/;

/** For each handler and then the fallback, the comments that no copied code holds and that lead up to it. */
export function looseComments({ cut, choices, file }: Job): Range[][] {
  const pieces = [...cut.handlers, cut.fallback];
  const conditions = choices.flatMap(({ rung, keys }) =>
    keys || rung.tests.length === 1 || rung.node.type === "SwitchCase"
      ? []
      : [rung.node.test!.range!],
  );
  const copied = new Set(
    [...pieces.map(({ range }) => range), ...conditions].flatMap((range) =>
      startingIn(file.comments, range),
    ),
  );
  const inOrder = pieces
    .map(({ range }, index) => ({ range, index }))
    .filter(({ range }) => range[1])
    .sort((a, b) => a.range[0] - b.range[0]);
  const loose = pieces.map((): Range[] => []);
  let next = 0;
  for (const comment of startingIn(file.comments, cut.range)) {
    while (next < inOrder.length && inOrder[next]!.range[0] < startOf(comment)) next++;
    if (!copied.has(comment)) {
      loose[inOrder[next]?.index ?? pieces.length - 1]!.push(comment.range!);
    }
  }
  return loose;
}

/** Refuses where a directive would lose the statement that it is about, or the other end of its region. */
export function checkDirectives(
  { at, owner, cut, file }: Job,
  loose: readonly Range[][],
  isWhole: boolean,
): void {
  const after: Range = [cut.range[1], isWhole || cut.form === "return" ? endOf(owner) : 0];
  const beside = [...file.source.code.getCommentsBefore(at), ...startingIn(file.comments, after)];
  const ranges = [...beside.map(({ range }) => range!), ...loose.flat()];
  if (ranges.some((range) => DIRECTIVE.test(file.source.code.text.slice(...range)))) {
    refuse("directive");
  }
}
