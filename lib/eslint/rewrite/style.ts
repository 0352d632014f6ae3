// The file's own way of laying code out.
import type * as ES from "estree";
import { endOf, memoized, type Node, type Range, startingIn, startOf } from "../analysis/source.js";
import type { File } from "./file.js";

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

/** A call that is longer than this gets a line for each argument. */
export const MAX_WIDTH = 90;

export const styleOf = memoized((file: File) => {
  const { code } = file.source;
  const firstString = code.getTokens(file.program).find(({ type }) => type === "String");
  const returns = file.notable.filter(({ type }) => type === "ReturnStatement");
  const bare = returns.filter((one) => code.text[endOf(one) - 1] !== ";");
  const mark = firstString && file.source.textOf(firstString).startsWith("'") ? "'" : '"';
  return {
    newline: /\r\n|\n/.exec(code.text)?.[0] ?? "\n",
    indent: /^(\t| {2,8})(?=[^\s*])/m.exec(code.text)?.[1] ?? "  ",
    semicolon: 2 * bare.length > returns.length ? "" : ";",
    quote(text: string): string {
      const quoted = JSON.stringify(text);
      return /['"]/.test(text) ? quoted : mark + quoted.slice(1, -1) + mark;
    },
  };
});

/** Comments that speak of the whole file, and must stay at its top. */
const HEADER =
  /^[/!]|@(ts-(no)?check|flow|jsx|\w+-environment|file|module|packageDocumentation)|^\s*(eslint(-disable|-env)?|global)\s|licen[cs]e|copyright/i;

/** Where a statement starts, with the comments that stand directly above it. */
export function startWithComments(statement: Node, file: File): number {
  let first: { range?: Range | undefined; loc?: ES.SourceLocation | null | undefined } =
    (statement as { declaration?: { decorators?: Node[] } }).declaration?.decorators?.find(
      (one) => startOf(one) < startOf(statement),
    ) ?? statement;
  const before = file.source.code.getTokenBefore(first as Node);
  const comments = file.source.code.getCommentsBefore(first as Node);
  // A header that is a run of line comments stays in one piece.
  let kept = comments
    .map((one) => file.source.textOf(one).startsWith("#!") || (!before && HEADER.test(one.value)))
    .lastIndexOf(true);
  const goesOn = (one?: ES.Comment, next?: ES.Comment): boolean =>
    one?.type === "Line" &&
    next?.type === "Line" &&
    next.loc!.start.line === one.loc!.end.line + 1 &&
    !file.source.textOf(one).startsWith("#!");
  while (goesOn(comments[kept], comments[kept + 1])) kept++;
  for (const comment of comments.slice(kept + 1).reverse()) {
    const isAttached =
      comment.loc!.end.line >= first.loc!.start.line - 1 &&
      comment.loc!.start.line !== before?.loc.end.line;
    if (!isAttached) break;
    first = comment;
  }
  return startOf(first);
}

/** The end of a node, or of the comments that follow it on its line. */
export function endWithComments(node: Node, file: File): number {
  const line = node.loc!.end.line;
  const trailing = file.source.code
    .getCommentsAfter(node)
    .filter(({ loc }) => loc!.start.line === line);
  return endOf(trailing[trailing.length - 1] ?? node);
}

/** The spaces and tabs that begin the line which a position is on. */
function indentAt(position: number, file: File): string {
  const { code } = file.source;
  const { column } = code.getLocFromIndex(position);
  return /^[ \t]*/.exec(code.text.slice(position - column, position))![0];
}

/**
 * The text in a range, with some edits made and without the blank space around it. Its later lines
 * move as far as its first would to begin with `indent`, but not those inside a string.
 */
export function moved(
  [from, to]: Range,
  indent: string,
  file: File,
  edits: readonly Edit[] = [],
): string {
  const { text } = file.source.code;
  const start = to - text.slice(from, to).trimStart().length;
  const old = indentAt(start, file);
  const strings = startingIn(file.notable, [start, to]).filter(({ type }) =>
    /Literal|JSXText/.test(type),
  );
  let [next, stringEnd] = [0, 0];
  const shift = (part: Range): string =>
    text
      .slice(...part)
      .replace(/\n([ \t]*)(?=[^ \t\r\n]|$)/g, (line: string, spaces: string, offset: number) => {
        const position = part[0] + offset;
        for (; next < strings.length && startOf(strings[next]!) <= position; next++) {
          stringEnd = Math.max(stringEnd, endOf(strings[next]!));
        }
        return position < stringEnd
          ? line
          : `\n${indent}${spaces.slice(Math.min(old.length, spaces.length))}`;
      });

  let [result, position] = ["", start];
  for (const edit of edits) {
    result += shift([position, edit.range[0]]) + edit.text;
    position = edit.range[1];
  }
  return (result + shift([position, to])).trim();
}
