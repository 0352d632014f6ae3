// What the checks on TypeScript share.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { compilers, tsc } from "../support/processes.js";

/** The compiler's errors for a folder, one line each. */
export function errorsIn(folder, options, compiler = compilers.current) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    rootDir: ".",
    ...options,
  };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions, exclude: ["out", "node_modules"] }),
  );
  const { stdout } = spawnSync(process.execPath, tsc(compiler, "-p", "."), {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return stdout.match(/^\S.*/gm) ?? [];
}

function nodesIn(code) {
  const nodes = [];
  const visit = (node) => void (nodes.push(node), ts.forEachChild(node, visit));
  visit(ts.createSourceFile("file.ts", code, ts.ScriptTarget.Latest, true));
  return nodes;
}

/** Adds a member to the type of each of these parameters, on the same line. */
function widened(code, parameters, tagOf) {
  return [...new Set(parameters)]
    .toSorted((a, b) => b.pos - a.pos)
    .reduce((text, one) => {
      const { type } = one;
      const added = tagOf(one) ? `{ ${tagOf(one)}: "added" }` : '"added"';
      return `${text.slice(0, type.getStart())}(${type.getText()}) | ${added}${text.slice(type.end)}`;
    }, code);
}

/** The source with a new member in the union of each of these ladders, and the lines of their functions. */
export function withNewMembers(code, reports) {
  const nodes = nodesIn(code);
  const lineOf = (node, at) => node.getSourceFile().getLineAndCharacterOfPosition(at).line + 1;
  const tags = new Map();
  const spans = reports.flatMap(({ line, message }) => {
    const subject = /on `(.*?)`/.exec(message)[1];
    const owner = nodes.findLast(
      (node) =>
        ts.isFunctionLike(node) &&
        lineOf(node, node.getStart()) <= line &&
        line <= lineOf(node, node.end) &&
        node.parameters.some((one) => one.name.getText() === subject),
    );
    const parameter = owner?.parameters.find((one) => one.name.getText() === subject);
    if (!parameter?.type) return [];
    tags.set(parameter, new RegExp(`\\b${subject}\\.(\\w+)`).exec(code.split("\n")[line - 1])?.[1]);
    return [[lineOf(owner, owner.getStart()), lineOf(owner, owner.end)]];
  });
  return { code: widened(code, [...tags.keys()], (one) => tags.get(one)), spans };
}

/** The same for each generic that a rewrite has made. */
export function withNewMembersInGenerics(code) {
  const calls = nodesIn(code).filter(
    (node) => ts.isCallExpression(node) && node.expression.getText() === "singledispatch",
  );
  const subjects = calls.map(
    (call) =>
      call.typeArguments[0].parameters[
        /\bon: (\d)/.exec(call.arguments.at(-1)?.getText())?.[1] ?? 0
      ],
  );
  return widened(code, subjects, () => undefined);
}

/** Whether an error says that a ladder misses a case. */
export const isAboutMissingCase = (error) => /TS(2366|7030)|type 'never'/.test(error);
