// The signature of the generic, which must give each handler the types that its code had.
import {
  isConstant,
  isFunction,
  isLocalOutside,
  isTopLevel,
  type Node,
  parentOf,
  startingIn,
  startOf,
  valueOf,
  type Variable,
} from "../../analysis/source.js";
import type { File } from "../file.js";
import { type Cut, mayComplete } from "../pieces.js";
import { refuse } from "../refusal.js";
import type { Site } from "../site.js";
import { styleOf } from "../style.js";
import { checkerFor } from "./checker.js";

export interface Signature {
  readonly text: string;
  readonly result: string;
  /** The subject's type, through any alias for `any` or `unknown`. */
  readonly declared: string;
  /** Whether a handler that leads back to the function would make the generic's type depend on itself. */
  readonly mayBeCircular: boolean;
}

/** The members that TypeScript's parsers add to a node. */
export interface Annotated {
  readonly typeAnnotation?: { readonly typeAnnotation: Node } | null;
  readonly returnType?: { readonly typeAnnotation: Node } | null;
  readonly typeParameters?: { readonly params: readonly unknown[] } | null;
  readonly optional?: boolean;
}

export const annotationOf = (node: Node): Node | undefined =>
  (node as Annotated).typeAnnotation?.typeAnnotation;
export const resultAnnotationOf = (node: Node): Node | undefined =>
  (node as Annotated).returnType?.typeAnnotation;

/** The annotation of the first parameter of one of the file's functions. */
export function firstParameterOf(callee: Node, { source }: File): Node | undefined {
  const value = valueOf(source.variableOf(callee));
  return value && isFunction(value) && value.params[0] ? annotationOf(value.params[0]) : undefined;
}

/** What a type stands for, through the file's own aliases. Another file's type stays a reference. */
export function resolved(type: Node, { source }: File): Node {
  for (let depth = 0; depth < 20; depth++) {
    const { typeName } = type as { typeName?: Node };
    const declaration = typeName && valueOf(source.variableOf(typeName));
    if ((declaration?.type as string) !== "TSTypeAliasDeclaration") break;
    type = (declaration as Node & { typeAnnotation: Node }).typeAnnotation;
  }
  return type;
}

/** An annotation's text, which must mean the same at the top level of the file. */
function written(type: Node, { source }: File): string {
  const isLocal = startingIn(source.uses, type.range!).some(({ variable }) =>
    isLocalOutside(variable, type.range!),
  );
  const text = source.textOf(type);
  if (isLocal || /\bthis\b/.test(text)) refuse("closure");
  // It goes on one line, unless its line breaks end comments or members.
  return /\/[/*]|[^;,{\s]\s*\n\s*[^}|\s]/.test(text)
    ? text
    : text.replace(/;?\s*\n\s*(?=\})|\s*\n\s*/g, " ");
}

/** The compiler's text for a type, if a person might have written it at the top level of the file. */
function writable(text: string | undefined, { names, topNames }: File): string | undefined {
  const isLocal = (name: string): boolean => names.has(name) && !topNames.has(name);
  return text &&
    text.length <= 50 &&
    !/import\(|\/|\bthis\b/.test(text) &&
    !text.match(/[\w$]+/g)!.some(isLocal)
    ? text
    : undefined;
}

function resultOf({ owner, at, file }: Site, { form }: Cut): string {
  if (form === "statement") return "void";
  if (form === "expression" && parentOf(at) !== owner && parentOf(at).type !== "ReturnStatement") {
    refuse("resultType");
  }
  const type = resultAnnotationOf(owner);
  if (!type) return writable(checkerFor(file)?.resultText(owner), file) ?? refuse("resultType");
  if ((type.type as string) !== "TSTypePredicate") return written(type, file);
  return file.source.textOf(type).startsWith("asserts") ? refuse("narrowedAfter") : "boolean";
}

/** Whether a use of a variable may tell the compiler more of it, for the code further on. */
function mayNarrow(use: Node, { source }: File): boolean {
  let node = use;
  while (parentOf(node).type === "MemberExpression") node = parentOf(node);
  const call = parentOf(node);
  if (call.type === "CallExpression") {
    return (
      call.callee !== node &&
      /\b(is|has)[\p{Lu}_]|assert|invariant/u.test(source.textOf(call.callee))
    );
  }
  while (!/Statement$|Declaration$|^SwitchCase$/.test(node.type)) node = parentOf(node);
  return node.type !== "VariableDeclaration";
}

function isNarrowedBefore(variable: Variable, { at, owner, file }: Site): boolean {
  return startingIn(file.source.uses, [startOf(owner.body), startOf(at)]).some(
    ({ variable: used, node, isWrite }) =>
      used === variable && node !== variable.defs[0]!.name && (isWrite || mayNarrow(node, file)),
  );
}

/** The type of `const def = (schema as Schema).def`, as `Schema["def"]`. */
function derived(value: Node | undefined, site: Site): string | undefined {
  if (
    value?.type === "MemberExpression" &&
    !value.computed &&
    value.property.type === "Identifier"
  ) {
    const holder = derived(value.object, site);
    return holder && /^[\w$.]+(\[|<|$)/.test(holder) && !holder.includes("|")
      ? `${holder}[${styleOf(site.file).quote(value.property.name)}]`
      : undefined;
  }
  if (
    value?.type === "LogicalExpression" &&
    value.operator === "??" &&
    /^(Object|Array|New)/.test(value.right.type)
  ) {
    // A default for an optional parameter.
    const name = site.file.source.variableOf(value.left)?.defs[0]!.name;
    const type = name && (name as Annotated).optional && annotationOf(name);
    return type && (type.type as string) !== "TSUnionType" ? written(type, site.file) : undefined;
  }
  const variable = value && site.file.source.variableOf(value);
  if (!variable) {
    const type =
      (value?.type as string) === "TSAsExpression" &&
      (value as unknown as { typeAnnotation: Node }).typeAnnotation;
    return type && site.file.source.textOf(type) !== "const" ? written(type, site.file) : undefined;
  }
  if (!isConstant(variable) || isTopLevel(variable) || isNarrowedBefore(variable, site)) {
    return undefined;
  }
  const { name } = variable.defs[0]!;
  const type = !(name as Annotated).optional && annotationOf(name);
  return type
    ? written(type, site.file)
    : startOf(valueOf(variable) ?? value) < startOf(value)
      ? derived(valueOf(variable), site)
      : undefined;
}

function typeOf(variable: Variable, site: Site): string {
  const { file } = site;
  const { name, type: kind } = variable.defs[0]!;
  const type = annotationOf(name);
  if (isNarrowedBefore(variable, site)) refuse("narrowedBefore");
  // A default value, or the value of a `const`, may narrow a union at once.
  const isAssigned = kind !== "Parameter" || parentOf(name).type === "AssignmentPattern";
  const isUnion = type && (resolved(type, file).type as string) === "TSUnionType";
  const use = startingIn(file.source.uses, [startOf(site.at), site.owner.range![1]]).find(
    (one) => one.variable === variable,
  );
  if (
    type &&
    isAssigned &&
    isUnion &&
    (kind !== "Parameter" || /\bundefined\b/.test(file.source.textOf(resolved(type, file))))
  ) {
    refuse("narrowedBefore");
  }
  return type
    ? written(type, file)
    : (derived(valueOf(variable), site) ??
        writable(checkerFor(file)?.typeText(use?.node ?? name), file) ??
        refuse("variableType"));
}

/** Refuses code that uses a name which a class around it keeps to itself. */
function checkPrivacy({ owner, file }: Site, { range }: Cut): void {
  const members = parentOf(parentOf(owner));
  if (members?.type !== "ClassBody") return;
  const text = file.source.code.text.slice(...range);
  const hidden = file.source.textOf(members).matchAll(/\b(?:private|protected) (?:\w+ )*([\w$]+)/g);
  if (
    [...hidden].some(
      ([, name]) => text.includes(`.${name}`) || (name === "constructor" && text.includes("new ")),
    )
  ) {
    refuse("bound");
  }
}

export function signatureFor(
  site: Site,
  cut: Cut,
  parameters: readonly Variable[],
  isReplaced: boolean,
): Signature {
  const { owner, subject, file } = site;
  if ((owner as Annotated).typeParameters || owner.async || owner.generator) {
    refuse("typeParameters");
  }
  checkPrivacy(site, cut);
  const result = resultOf(site, cut);
  const returned = resultAnnotationOf(owner);
  if (cut.form === "statement") {
    // A call does not narrow, as a `throw` in a rung does, nor end the function.
    const isLast = !/\w/.test(
      file.source.code.text.slice(cut.range[1], Math.min(owner.range![1], cut.range[1] + 200)),
    );
    const endsEarly = [...cut.handlers, cut.fallback].some((piece) => !mayComplete(piece));
    if (isLast ? returned && file.source.textOf(returned) !== "void" : endsEarly) {
      refuse("narrowedAfter");
    }
  }

  const list = parameters.map((variable) => {
    const type = typeOf(variable, site);
    if (!(variable.defs[0]!.name as Annotated).optional) return `${variable.name}: ${type}`;
    return isReplaced
      ? `${variable.name}?: ${type}`
      : `${variable.name}: ${type.includes("=>") ? `(${type})` : type} | undefined`;
  });
  const { name } = subject.defs[0]!;
  const own = annotationOf(name);
  const declared =
    checkerFor(file)?.typeText(name) ??
    (own ? file.source.textOf(resolved(own, file)) : typeOf(subject, site));
  return {
    text: `(${list.join(", ")}) => ${result}`,
    result,
    declared,
    mayBeCircular: isReplaced || !returned,
  };
}
