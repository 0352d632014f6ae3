// The file's own way of laying code out.
import type * as ES from "estree";
import { endOf, memoized, type Node, type Range, startingIn, startOf } from "../analysis/nodes.js";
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
  /^(#!|\/\/\/|\/\*!)|@(ts-(no)?check|flow|jsx|\w+-environment|file|module|packageDocumentation)|^..\s*(eslint(-disable|-env)?|global)\s|licen[cs]e|copyright/i;

/** Where a statement starts, with the comments directly above it that are not the file's header. */
export function startWithComments(statement: Node, { source }: File): number {
  const { decorators = [] } =
    (statement as { declaration?: { decorators?: Node[] } }).declaration ?? {};
  let first: Node | ES.Comment =
    decorators.find((one) => startOf(one) < startOf(statement)) ?? statement;
  const comments = source.code.getCommentsBefore(first);
  const lineBefore = source.code.getTokenBefore(first)?.loc.end.line;
  const isHeader = (one: ES.Comment): boolean => !lineBefore && HEADER.test(source.textOf(one));
  // A header that is a run of line comments stays in one piece.
  const hasRun = comments.some((one) => source.textOf(one).startsWith("//") && isHeader(one));
  for (const one of [...comments].reverse()) {
    const isApart =
      one.loc!.end.line < first.loc!.start.line - 1 || one.loc!.start.line === lineBefore;
    if (isApart || isHeader(one) || (hasRun && one.type === "Line")) break;
    first = one;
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
  const { code } = file.source;
  const { text } = code;
  const start = to - text.slice(from, to).trimStart().length;
  const old = /^[ \t]*/.exec(text.slice(start - code.getLocFromIndex(start).column, start))![0];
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
