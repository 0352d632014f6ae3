// Where the generic goes, and what it is called.
import {
  endOf,
  type FunctionNode,
  isConstant,
  memoized,
  type Node,
  parentOf,
  startingIn,
  startOf,
  type Variable,
} from "../analysis/source.js";
import type { File } from "./file.js";
import type { Cut } from "./pieces.js";
import { declaredIn, type Site } from "./site.js";

/** The name of a function, or of the variable, method or field that holds it. */
export function nameOf(owner: FunctionNode): string | undefined {
  const holder = parentOf(owner) as { id?: Node; key?: Node; left?: Node };
  const name = (owner as { id?: Node | null }).id ?? holder.id ?? holder.key ?? holder.left;
  const last = name?.type === "MemberExpression" ? name.property : name;
  return last?.type === "Identifier" ? last.name : undefined;
}

const freshNames = memoized((_file: File) => new Map<string, string>());

/** A name for the cases of a function that nothing in the file declares or uses, so that nothing can shadow it. */
export function casesName(stem: string, file: File): string {
  const wanted = stem + (/[a-z]_[a-z]/.test(stem) ? "_cases" : "Cases");
  const known = freshNames(file);
  let name = known.get(wanted) ?? wanted;
  for (let count = 2; file.names.has(name); count++) name = wanted + count;
  known.set(wanted, name);
  return name;
}

/** The statement that the generic goes above. Nothing may part a function from its overloads. */
export function firstStatementOf({ top, file }: Site): Node {
  const name = (declaredIn(top) as { id?: { name: string } | null }).id?.name;
  const first = file.topVariables.get(name ?? "")?.defs.find(({ type }) => type === "FunctionName");
  return first ? file.around(first.node).top : top;
}

/** Whether the function is nothing but its ladder. */
export function isWholeFunction({ owner: { body } }: Site, { form, range }: Cut): boolean {
  const statements = body.type === "BlockStatement" ? body.body : [body];
  const [first, last] = [statements[0]!, statements[statements.length - 1]!];
  const isReturned = form === "expression" && first === last && first.type === "ReturnStatement";
  const [start, end] =
    isReturned && first.argument ? first.argument.range! : [startOf(first), endOf(last)];
  return (
    start === range[0] && end <= range[1] && (form !== "expression" || isReturned || first === body)
  );
}

/** Whether every use of a function would work with a generic, which is no constructor. */
const isNeverExtended = memoized((variable: Variable): boolean =>
  variable.references.every(
    ({ identifier }) => !/^(New|Member|Class|Binary)/.test(parentOf(identifier as Node).type),
  ),
);

/** The declaration to replace, if a function that is nothing but its ladder can itself become the generic. */
export function replaceable({ owner, top, file }: Site, cut: Cut): Node | undefined {
  const declaration = declaredIn(top);
  const [declarator, other] =
    declaration.type === "VariableDeclaration" && declaration.kind === "const"
      ? declaration.declarations
      : [];
  // A type of the variable's own, and a result that is a type predicate, would be lost.
  const isTyped =
    "typeAnnotation" in (declarator?.id ?? {}) &&
    (declarator!.id as { typeAnnotation?: Node }).typeAnnotation;
  const { returnType } = owner as { returnType?: { typeAnnotation: { type: string } } | null };
  const variable = file.topVariables.get(nameOf(owner) ?? "");
  const isPlain =
    (declaration === owner ||
      (declarator?.init === owner && !other && !isTyped && !("id" in owner && owner.id))) &&
    top.type !== "ExportDefaultDeclaration" &&
    !owner.async &&
    !owner.generator &&
    returnType?.typeAnnotation.type !== "TSTypePredicate" &&
    owner.params.every((one) => one.type === "Identifier" && one.name !== "this");
  if (
    !isPlain ||
    !variable ||
    !isConstant(variable) ||
    !isNeverExtended(variable) ||
    /^[A-Z]/.test(variable.name)
  ) {
    return undefined;
  }
  const losesComment =
    startingIn(file.comments, declaration.range!).length >
    startingIn(file.comments, cut.range).length;
  return losesComment ? undefined : declaration;
}
