// In TypeScript the rewrite must compile, and there is no compiler to ask. So it is made only where
// the annotations give the signature, and each handler gets the type that its rung had.
import type * as ES from "estree";
import { classNodeOf } from "../analysis/classes.js";
import {
  endOf,
  type FunctionNode,
  type Node,
  parentOf,
  startingIn,
  startOf,
  type Use,
  type Variable,
} from "../analysis/source.js";
import type { Test } from "../analysis/tests.js";
import type { File } from "./file.js";
import type { Choice } from "./keys.js";
import type { Cut, Piece } from "./pieces.js";
import { refuse } from "./refusal.js";
import type { Edit } from "./style.js";

interface Annotated {
  readonly typeAnnotation?: { readonly typeAnnotation: Node } | null;
  readonly returnType?: { readonly typeAnnotation: Node } | null;
  readonly typeParameters?: { readonly params: readonly unknown[] } | null;
  readonly optional?: boolean;
}

/** On `unknown`, `instanceof` gives these `any` for their type arguments, and a key `unknown`. */
const TYPE_ARGUMENTS = new Map(
  Object.entries({ Map: 2, WeakMap: 2, Set: 1, WeakSet: 1, Promise: 1 }),
);

const MAX_POSITION = 3;

export class Typing {
  /** The generic's signature. */
  readonly signature: string;
  /** The fallback, where the compiler has found the ladder exhaustive and so let it go without one. */
  readonly unreachable: string | undefined;
  private readonly declared: string;

  constructor(
    private readonly subject: Variable,
    parameters: readonly Variable[],
    private readonly cut: Cut,
    owner: FunctionNode,
    private readonly file: File,
  ) {
    const { source } = file;
    const pieces = [...cut.handlers, cut.fallback];
    const { returnType, typeParameters } = owner as Annotated;
    const returned = returnType && source.textOf(returnType.typeAnnotation);
    const isPredicate = (returnType?.typeAnnotation.type as string) === "TSTypePredicate";
    const result = cut.form === "statement" ? "void" : isPredicate ? "boolean" : returned;
    // Only at the very start of a function are its parameters sure to have their declared types.
    const body = owner.body.type === "BlockStatement" ? owner.body.body[0]! : owner.body;
    const opening =
      cut.form === "expression" && body.type === "ReturnStatement" ? body.argument! : body;
    const isSpecial =
      typeParameters || owner.async || owner.generator || /^(asserts|this)\b/.test(returned ?? "");
    const usesThis =
      pieces.some((piece) => piece.usesThis) ||
      (cut.ending as ES.ReturnStatement | undefined)?.argument?.type === "ThisExpression";
    // A statement narrows, or throws, for the code after it. A call would not.
    const isFollowed =
      cut.form === "statement" &&
      (owner.body as ES.BlockStatement).body.some((one) => startOf(one) >= cut.range[1]);
    // Private members of a class are out of a handler's reach, and so are the types around it.
    const isNested = !/^(Program|Export\w+)$/.test(
      parentOf(parentOf(owner).type === "VariableDeclarator" ? parentOf(parentOf(owner)) : owner)
        .type,
    );
    if (
      !result ||
      isSpecial ||
      usesThis ||
      isFollowed ||
      isNested ||
      startOf(opening) !== cut.range[0]
    ) {
      refuse("types");
    }
    if (cut.form === "statement" && returned && returned !== "void") refuse("types");
    if (parameters.indexOf(subject) > MAX_POSITION) refuse("types");

    const typeOf = (variable: Variable): string => {
      const name = variable.defs[0]!.name as Node;
      const { typeAnnotation, optional } = name as Annotated;
      const isPlain =
        parentOf(name) === owner ||
        (parentOf(name).type === "AssignmentPattern" && parentOf(parentOf(name)) === owner);
      if (
        !typeAnnotation ||
        !isPlain ||
        variable.references.some((one) => one.isWrite() && !one.init)
      ) {
        refuse("types");
      }
      const type = source.textOf(typeAnnotation.typeAnnotation);
      if (parentOf(name) !== owner && /\bundefined\b/.test(type)) refuse("types");
      return optional ? `${type.includes("=>") ? `(${type})` : type} | undefined` : type;
    };
    const annotations = parameters.map(
      ({ name }, index) => `${name}: ${typeOf(parameters[index]!)}`,
    );
    const mentioned = startingIn(source.uses, [startOf(owner), startOf(owner.body)]);
    if (
      mentioned.some(
        ({ variable, isWrite }) => !isWrite && variable?.defs[0]!.node === owner && !isPredicate,
      )
    ) {
      refuse("types");
    }
    const isEmpty = !cut.fallback.nodes.length && !cut.ending && result !== "void";
    this.unreachable = isEmpty ? "() => undefined as never" : undefined;
    this.declared = typeOf(subject);
    this.signature = `(${annotations.join(", ")}) => ${result}`;
  }

  /** A key gives its handler `unknown` where `any` is declared, so each must say `any` itself. */
  get isAny(): boolean {
    return this.declared === "any";
  }

  private usesIn({ range }: Pick<Piece, "range">): Use[] {
    return startingIn(this.file.source.uses, range).filter(
      ({ variable }) => variable === this.subject,
    );
  }

  /** Whether the subject is used where its type could matter. */
  private needsType(piece: Piece): boolean {
    return (
      this.declared !== "any" && this.usesIn(piece).some(({ node }) => !this.takesAnything(node))
    );
  }

  private takesAnything(node: Node): boolean {
    const parent = parentOf(node);
    if (parent.type === "UnaryExpression") {
      return parent.operator === "typeof" || parent.operator === "!";
    }
    if (parent.type !== "CallExpression") return parent.type === "ThrowStatement";
    const { source } = this.file;
    const callee = parent.callee.type === "MemberExpression" ? parent.callee.object : parent.callee;
    return (
      parent.arguments[0] === node &&
      ["String", "JSON", "console"].some((name) => source.isGlobal(callee, name)) &&
      source.textOf(parent.callee) !== "JSON.parse"
    );
  }

  /** Whether the file says that this use of the subject can never be reached. */
  private expectsNever(node: Node): boolean {
    const parent = parentOf(node);
    const { source } = this.file;
    const callee =
      parent.type === "CallExpression" &&
      parent.arguments[0] === node &&
      source.variableOf(parent.callee)?.defs[0];
    const target =
      callee && callee.type === "FunctionName"
        ? callee.node.params[0]
        : parent.type === "VariableDeclarator" && parent.id;
    const annotation = (target as Annotated | undefined)?.typeAnnotation;
    return annotation
      ? source.textOf(annotation.typeAnnotation) === "never"
      : source.textOf(parent).endsWith(" satisfies never");
  }

  /** A fallback's parameter has the whole declared type, where the ladder's `else` had what was left. */
  fallbackEdits(choices: readonly Choice[]): Edit[] {
    const { fallback, ending } = this.cut;
    if (ending && this.declared !== "any" && this.usesIn({ range: ending.range! }).length) {
      refuse("narrowing");
    }
    const excludesNull = choices.some(({ rung }) =>
      rung.tests.some(({ kind }) => kind !== "instanceof" && kind !== "array" && kind !== "typeof"),
    );
    const isUnchanged = this.declared === "any" || (this.declared === "unknown" && !excludesNull);
    return this.usesIn(fallback).flatMap(({ node }): Edit[] => {
      if (isUnchanged || this.takesAnything(node)) return [];
      return this.expectsNever(node)
        ? [{ range: [endOf(node), endOf(node)], text: " as never" }]
        : refuse("narrowing");
    });
  }

  /** The annotation that a handler's subject needs, if it needs one. */
  annotationFor({ keys, rung }: Choice, piece: Piece): string {
    if (this.declared === "any") return ": any";
    if (!keys || !this.needsType(piece) || !/^(unknown|object)$/.test(this.declared)) return "";
    const types = rung.tests.map((test) =>
      test.kind === "instanceof" ? this.instanceType(test.of) : undefined,
    );
    if (!types.some((type) => type?.includes("<"))) return "";
    return types.every(Boolean) ? `: ${types.join(" | ")}` : refuse("narrowing");
  }

  /** What `instanceof` narrows `unknown` to. */
  private instanceType(of: Node): string {
    const { source } = this.file;
    const [name, variable] = [source.textOf(of), source.variableOf(of)];
    const declaration = variable && classNodeOf(variable);
    const isNamed = declaration?.type === "ClassDeclaration";
    const count = isNamed
      ? (declaration as Annotated).typeParameters?.params.length
      : !variable && TYPE_ARGUMENTS.get(name);
    if (count) return `${name}<${Array(count).fill("any").join(", ")}>`;
    return isNamed || this.declared.split(/\s*\|\s*/).includes(name)
      ? name
      : `typeof ${name}.prototype`;
  }

  /** Checks a predicate that goes into `when` as it is: it must take the whole declared type. */
  checkPredicate(test: Test): void {
    if (test.kind !== "predicate" || /^(any|unknown)$/.test(this.declared)) return;
    const declaration = this.file.source.variableOf(test.callee)?.defs[0];
    const annotation =
      declaration?.type === "FunctionName" &&
      (declaration.node.params[0] as Annotated | undefined)?.typeAnnotation;
    const type = annotation && this.file.source.textOf(annotation.typeAnnotation);
    if (type !== "unknown" && type !== "any" && type !== this.declared) refuse("narrowing");
  }

  /** The parameter list and the result of the function that puts a rung's tests into `when`. */
  guardHead({ rung }: Choice, piece: Piece): string {
    const { name } = this.subject;
    if (this.declared === "any") return `(${name}: any)`;
    // Other tests may compile only thanks to the rungs above them.
    const types = rung.tests.map((test) => {
      if (!("place" in test) || test.place.path.length) return refuse("narrowing");
      this.checkPredicate(test);
      if (test.kind === "instanceof") return this.instanceType(test.of);
      return test.kind === "typeof" ? PROVEN.get(test.type) : undefined;
    });
    if (!this.needsType(piece)) return `(${name})`;
    if (!types.every(Boolean)) refuse("narrowing");
    const members = this.declared.split(/\s*\|\s*/);
    const isAssignable =
      this.declared === "unknown" || types.every((type) => members.includes(type!));
    const union = types.join(" | ");
    return `(${name}): ${name} is ${isAssignable ? union : `typeof ${name} & (${union})`}`;
  }
}

/** What a `typeof` test proves. One for "object" is left out: the rungs above decide about `null`. */
const PROVEN = new Map([
  ...["string", "number", "boolean", "bigint", "symbol", "undefined"].map(
    (type) => [type, type] as const,
  ),
  ["function", "Function"],
]);
