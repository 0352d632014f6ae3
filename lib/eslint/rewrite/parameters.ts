// Handlers stand at the top level of the file, so the variables that they use go in as arguments.
// An argument is a copy, which is only right where nothing could tell the difference.
import type * as ES from "estree";
import {
  endOf,
  isInside,
  isTopLevel,
  memoized,
  type Node,
  parentOf,
  type Range,
  startingIn,
  startOf,
  type Use,
  type Variable,
} from "../analysis/source.js";
import type { File, Surroundings } from "./file.js";
import type { Cut } from "./pieces.js";
import { refuse } from "./refusal.js";

const MAX_PARAMETERS = 6;

const declarationOf = (variable: Variable): Node => variable.defs[0]!.name;
const functionOf = (variable: Variable): Node => variable.scope.variableScope.block;

/** How a variable is used, worked out once however many ladders read it. */
const usageOf = memoized((variable: Variable) => {
  const { references, scope, defs } = variable;
  const isVar = (defs[0]!.parent as ES.VariableDeclaration | null)?.kind === "var";
  const writes = references.filter(
    (one) => one.isWrite() && (!one.init || isVar || defs.length > 1),
  );
  const inClosures = references.filter(({ from }) => from.variableScope !== scope.variableScope);
  const positions = [
    ...references.map(({ identifier }) => identifier),
    ...defs.map(({ name }) => name),
  ];
  const spanOf = (nodes: readonly { range?: Range | undefined }[]): { range: Range } => ({
    range: nodes.reduce<Range>(
      ([start, end], node) => [Math.min(start, startOf(node)), Math.max(end, endOf(node))],
      [Infinity, -Infinity],
    ),
  });
  return {
    isVar,
    isWritten: writes.length > 0,
    isWrittenByClosure: inClosures.some((one) => one.isWrite()),
    closures: spanOf(inClosures.map(({ identifier }) => identifier)),
    everywhere: spanOf(positions),
    // Outside strict mode, `arguments` is another name for the parameters.
    isAliased: defs[0]!.type === "Parameter" && !!scope.set.get("arguments")?.references.length,
  };
});

/** Whether a variable is sure to have its value by the time that the code at `node` runs. */
function isInitialised(variable: Variable, node: Node, file: File): boolean {
  const { type, node: declaration } = variable.defs[0]! as { type: string; node: Node };
  if (
    type === "FunctionName" ||
    type === "CatchClause" ||
    type === "ImportBinding" ||
    usageOf(variable).isVar
  ) {
    return true;
  }
  if (type === "Parameter") return isInside(node, (declaration as ES.Function).body.range!);
  if (variable.scope.type === "switch") return false;

  // The outermost function between the two, which is made no earlier than where it stands.
  let outermost = node;
  for (
    let one = file.around(node).owner;
    one && !isInside(declaration, one.range!);
    one = file.around(one).owner
  ) {
    outermost = one;
  }
  if (outermost.type === "FunctionDeclaration") return false;
  if (
    declaration.type === "VariableDeclarator" &&
    declaration.init === outermost &&
    outermost !== node
  ) {
    return true;
  }
  const loop = parentOf(parentOf(declaration));
  const isLoopVariable = loop?.type === "ForOfStatement" || loop?.type === "ForInStatement";
  return (
    (isLoopVariable && isInside(declaration, loop.left.range!)
      ? endOf(loop.right)
      : endOf(declaration)) <= startOf(node)
  );
}

function checkCopy(
  variable: Variable,
  uses: readonly Use[],
  { form, range }: Cut,
  around: Surroundings,
  file: File,
): void {
  const { isWritten, isWrittenByClosure, closures, isAliased } = usageOf(variable);
  const isOwn = functionOf(variable) === around.owner;
  // After a `return` outside any `try`, only a closure can still see the function's variables.
  const isFinal = form === "return" && isOwn && !around.isInTry;
  if (uses.some(({ isWrite }) => isWrite)) {
    if (!isFinal || isAliased || !isInside(closures, range)) refuse("assigns");
  } else if (isWritten || (isAliased && !around.isStrict)) {
    const isCaptured = uses.some(({ node }) => file.around(node).owner !== around.owner);
    if (
      !isOwn ||
      isWrittenByClosure ||
      (isCaptured && !isFinal) ||
      (isAliased && !around.isStrict)
    ) {
      refuse("changing");
    }
  }
}

/** Each piece becomes a function of its own, so it must keep the names that it declares to itself. */
function checkDeclarations(cut: Cut, file: File): Set<string> {
  const names = new Set<string>();
  for (const { range } of [...cut.handlers, cut.fallback]) {
    for (const { variable } of startingIn(file.declarations, range)) {
      const isLocal = isInside(functionOf(variable), range);
      const { everywhere, isVar } = usageOf(variable);
      // In a loop, a `var` keeps its value from one pass to the next.
      if (!isInside(everywhere, range) || (isVar && !isLocal && cut.form !== "return")) {
        refuse("declares");
      }
      if (!isLocal) names.add(variable.name);
    }
  }
  return names;
}

/** The variables to pass, with the function's own parameters first and in their order. */
export function parametersFor(subject: Variable, cut: Cut, at: Node, file: File): Variable[] {
  const around = file.around(at);
  const declared = checkDeclarations(cut, file);
  const passed = new Map<Variable, Use[]>([[subject, []]]);
  for (const use of startingIn(file.source.uses, cut.range)) {
    const { variable, node } = use;
    if (!variable && (node.name === "eval" || node.name === "arguments")) refuse("bound");
    if (
      variable !== subject &&
      (!variable || isTopLevel(variable) || isInside(declarationOf(variable), cut.range))
    ) {
      continue;
    }
    if (!passed.has(variable)) passed.set(variable, []);
    passed.get(variable)!.push(use);
  }

  if (passed.size > MAX_PARAMETERS) refuse("tooMany");
  const endingName = (cut.ending as ES.ReturnStatement | undefined)?.argument;
  if (endingName?.type === "Identifier" && declared.has(endingName.name)) refuse("declares");
  for (const [variable, uses] of passed) {
    if (declared.has(variable.name) || isInside(declarationOf(variable), cut.range)) {
      refuse("declares");
    }
    // The ladder itself reads the subject first of all.
    if (variable !== subject && !isInitialised(variable, at, file)) refuse("changing");
    checkCopy(variable, uses, cut, around, file);
  }
  const order = (variable: Variable): number =>
    variable.defs[0]!.node === around.owner && variable.defs[0]!.type === "Parameter"
      ? startOf(declarationOf(variable))
      : variable === subject
        ? -1
        : file.source.code.text.length + startOf(declarationOf(variable));
  return [...passed.keys()].sort((a, b) => order(a) - order(b));
}
