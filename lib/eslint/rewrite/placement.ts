// Where the generic goes, and what it is called.
import {
  endOf,
  type FunctionNode,
  isConstant,
  isInside,
  isTopLevel,
  memoized,
  type Node,
  parentOf,
  startingIn,
  startOf,
  type Variable,
} from "../analysis/source.js";
import { type File, hoistedIn } from "./file.js";
import type { Cut } from "./pieces.js";

/** The name of a function, or of the variable, method or field that holds it. */
export function nameOf(owner: FunctionNode): string | undefined {
  const holder = parentOf(owner) as { id?: Node; key?: Node; left?: Node };
  const name = (owner as { id?: Node | null }).id ?? holder.id ?? holder.key ?? holder.left;
  const last = name?.type === "MemberExpression" ? name.property : name;
  return last?.type === "Identifier" ? last.name : undefined;
}

/** A name that nothing in the file declares or uses, so that nothing can shadow it. */
export function freshName(stem: string, suffix: string, file: File): string {
  const wanted = /[a-z]_[a-z]/.test(stem) ? `${stem}_${suffix.toLowerCase()}` : stem + suffix;
  const known = freshNames(file);
  let name = known.get(wanted) ?? wanted;
  for (let count = 2; file.names.has(name); count++) name = wanted + count;
  known.set(wanted, name);
  return name;
}

const freshNames = memoized((_file: File) => new Map<string, string>());

/** The statement that the generic goes above. Nothing may part a function from its overloads. */
export function firstStatementOf(top: Node, file: File): Node {
  const name = (hoistedIn(top) as { id?: { name: string } | null } | undefined)?.id?.name;
  const first = file.topVariables.get(name ?? "")?.defs.find(({ type }) => type === "FunctionName");
  return first ? file.around(first.node).top : top;
}

const isTurnedIntoText = memoized((variable: Variable): boolean =>
  variable.references.some(({ identifier }) => {
    const parent = parentOf(identifier as Node);
    const member =
      parent.type === "MemberExpression" && (parent.property as { name?: string }).name;
    return member === "toString" || parent.type === "TemplateLiteral";
  }),
);

const travellers = memoized((file: File) =>
  memoized((statement: Node): boolean => {
    const uses = startingIn(file.source.uses, statement.range!);
    const isOwn = (variable: Variable): boolean =>
      isInside(variable.defs[0]!.name, statement.range!);
    const loadsItsOwn = uses.some(
      ({ node }) => file.source.isGlobal(node, "require") && file.around(node).owner,
    );
    if (loadsItsOwn && uses.every(({ variable }) => !variable || isOwn(variable))) return true;
    return startingIn(file.declarations, statement.range!).some(
      ({ variable }) => isTopLevel(variable) && isTurnedIntoText(variable),
    );
  }),
);

/**
 * Whether a top-level statement shows signs of being sent elsewhere as source text, such as to a
 * worker, where a generic beside it would be missing. One sign is that the file turns it into text.
 * The other is that it uses nothing of the file, and calls `require` for itself.
 */
export function mayTravel(statement: Node, file: File): boolean {
  return travellers(file)(statement);
}

/** Whether every use of a function would work with a generic, which is no constructor. */
const isOnlyCalled = memoized((variable: Variable): boolean =>
  variable.references.every(({ identifier, init }) => {
    const parent = parentOf(identifier as Node);
    return (
      init || /^(CallExpression|ExportSpecifier|Property|AssignmentExpression)$/.test(parent.type)
    );
  }),
);

/** The declaration to replace, if the ladder is all of a function that can itself become the generic. */
export function replaceable(
  owner: FunctionNode,
  cut: Cut,
  parameters: readonly Variable[],
  file: File,
): Node | undefined {
  const { top } = file.around(owner);
  const holder = parentOf(owner);
  const declaration = holder.type === "VariableDeclarator" ? parentOf(holder) : owner;
  const isDeclaration =
    declaration.type === "VariableDeclaration"
      ? declaration.kind === "const" &&
        declaration.declarations.length === 1 &&
        owner.type === "ArrowFunctionExpression"
      : declaration.type === "FunctionDeclaration";
  const variable = file.topVariables.get(nameOf(owner) ?? "");
  if (
    !isDeclaration ||
    !variable ||
    !isConstant(variable) ||
    !isOnlyCalled(variable) ||
    /^[A-Z]/.test(variable.name)
  ) {
    return undefined;
  }
  if (
    declaration !== top &&
    (top.type !== "ExportNamedDeclaration" || top.declaration !== declaration)
  ) {
    return undefined;
  }
  if (file.isTypeScript || file.mayRunEarly(top) || owner.async || owner.generator) {
    return undefined;
  }

  const statements = owner.body.type === "BlockStatement" ? owner.body.body : [owner.body];
  const [first, last] = [statements[0]!, statements[statements.length - 1]!];
  const whole =
    cut.form === "expression" && first.type === "ReturnStatement" && first === last
      ? first.argument!
      : undefined;
  const isWholeBody =
    startOf(whole ?? first) === cut.range[0] &&
    endOf(whole ?? last) <= cut.range[1] &&
    (cut.form !== "expression" || !!whole || first === owner.body);
  const isSameList =
    owner.params.length === parameters.length &&
    owner.params.every((one, index) => one === parameters[index]!.defs[0]!.name);
  const hasCommentOutside =
    startingIn(file.comments, declaration.range!).length >
    startingIn(file.comments, cut.range).length;
  return isWholeBody && isSameList && !hasCommentOutside ? declaration : undefined;
}
