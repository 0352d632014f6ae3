// Handlers stand at the top level of the file, so the variables that they use go in as arguments.
// An argument is a copy, which is only right where nothing could tell the difference.
import type * as ES from "estree";
import { ensure } from "../../collections.js";
import {
  endOf,
  isInside,
  isTopLevel,
  memoized,
  type Node,
  type Range,
  startingIn,
  startOf,
  type Use,
  type Variable,
} from "../analysis/source.js";
import type { File } from "./file.js";
import type { Cut } from "./pieces.js";
import { refuse } from "./refusal.js";
import type { Site } from "./site.js";

const MAX_PARAMETERS = 4;

const declarationOf = (variable: Variable): Node => variable.defs[0]!.name;
const isParameter = (variable: Variable): boolean => variable.defs[0]!.type === "Parameter";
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
    isAliased: isParameter(variable) && !!scope.set.get("arguments")?.references.length,
  };
});

/** Whether one of the function's variables is sure to have its value by the time that the ladder runs. */
function isInitialised(variable: Variable, at: Node): boolean {
  const { type, node } = variable.defs[0]! as { type: string; node: Node };
  if (/^(CatchClause|Parameter)$/.test(type) || usageOf(variable).isVar) return true;
  return endOf(node) <= startOf(at);
}

function checkCopy(
  variable: Variable,
  uses: readonly Use[],
  { form, range }: Cut,
  site: Site,
): void {
  const { isWritten, isWrittenByClosure, closures, everywhere, isAliased } = usageOf(variable);
  // Once the ladder has had the last word on a variable, only a closure can still see it.
  const isFinal = form === "return" || endOf(everywhere) <= range[1];
  const mayChangeUnseen = isAliased && !site.isStrict;
  if (uses.some(({ isWrite }) => isWrite)) {
    if (!isFinal || isAliased || !isInside(closures, range)) refuse("assigns");
    if (!isParameter(variable)) refuse("scratch");
  } else if (isWritten || mayChangeUnseen) {
    const isCaptured = uses.some(({ node }) => site.file.around(node).owner !== site.owner);
    if (isWrittenByClosure || (isCaptured && !isFinal) || mayChangeUnseen) refuse("changing");
  }
}

/** Each piece becomes a function of its own, so it must keep the names that it declares to itself. */
function checkDeclarations(cut: Cut, file: File): Set<string> {
  const names = new Set<string>();
  for (const { range } of [...cut.handlers, cut.fallback]) {
    for (const { variable } of startingIn(file.declarations, range)) {
      const isLocal = isInside(functionOf(variable), range);
      const { everywhere } = usageOf(variable);
      if (!isInside(everywhere, range)) {
        refuse("declares");
      }
      if (!isLocal) names.add(variable.name);
    }
  }
  return names;
}

/** The variables to pass, with the function's own parameters first and in their order. */
export function parametersFor(site: Site, cut: Cut, takesAll: boolean): Variable[] {
  const { subject, owner, file } = site;
  const declared = checkDeclarations(cut, file);
  const own = takesAll ? file.source.code.getDeclaredVariables(owner).filter(isParameter) : [];
  const passed = new Map([subject, ...own].map((variable) => [variable, [] as Use[]]));
  for (const use of startingIn(file.source.uses, cut.range)) {
    const { variable, node } = use;
    if (!variable && (node.name === "eval" || node.name === "arguments")) refuse("bound");
    if (!variable || isTopLevel(variable)) continue;
    if (variable !== subject && isInside(declarationOf(variable), cut.range)) continue;
    if (
      functionOf(variable) !== owner ||
      /^(Type|TSEnumName|FunctionName)$/.test(variable.defs[0]!.type)
    ) {
      refuse("closure");
    }
    ensure(passed, variable, (): Use[] => []).push(use);
  }

  if (passed.size > MAX_PARAMETERS) refuse("manyParameters");
  for (const [variable, uses] of passed) {
    if (declared.has(variable.name) || isInside(declarationOf(variable), cut.range)) {
      refuse("declares");
    }
    // The ladder itself reads the subject first of all.
    if (variable !== subject && !isInitialised(variable, site.at)) refuse("changing");
    checkCopy(variable, uses, cut, site);
  }
  const order = (one: Variable): number =>
    one === subject && !isParameter(one) ? -1 : startOf(declarationOf(one));
  return [...passed.keys()].sort((a, b) => order(a) - order(b));
}
