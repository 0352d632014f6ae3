// What one condition of a ladder asks, as far as its syntax shows.
import type * as ES from "estree";
import type { Node } from "./nodes.js";
import type { Source } from "./source.js";

/** A variable or `this`, and the fields that are read from it: `node.parent.type`. */
export interface Place {
  readonly root: ES.Identifier | ES.ThisExpression;
  readonly path: readonly string[];
  /** Equal for two mentions of one place. */
  readonly text: string;
}

export type Test = { readonly node: Node } & (
  | { readonly kind: "typeof"; readonly place: Place; readonly type: string }
  | { readonly kind: "instanceof"; readonly place: Place; readonly of: Node }
  | {
      readonly kind: "equals";
      readonly place: Place;
      readonly value: Node;
      readonly isLoose?: boolean;
    }
  | { readonly kind: "predicate"; readonly place: Place; readonly callee: Node }
  | { readonly kind: "array" | "nullish"; readonly place: Place }
  | { readonly kind: "all"; readonly parts: readonly Test[] }
  /** With `isCompared`, as under `switch (true)`, a truthy value may fail it. */
  | { readonly kind: "other"; readonly isCompared?: boolean }
);

/** The `type` of a test for `typeof x === "object" && x !== null`. */
export const NON_NULL_OBJECT = "object, not null";

function fieldOf({ computed, property }: ES.MemberExpression): string | undefined {
  if (!computed) return property.type === "Identifier" ? property.name : undefined;
  return property.type === "Literal" && typeof property.value === "string"
    ? property.value
    : undefined;
}

/** Without what changes no value: `x!`, a cast, and the node around `x?.y`. */
function unwrapped(node: Node): Node {
  const isWrapper = /^(Chain|TS(As|NonNull|Satisfies))Expression$|^TSTypeAssertion$/.test(
    node.type,
  );
  return isWrapper ? unwrapped((node as ES.ChainExpression).expression) : node;
}

export function placeOf(node: Node): Place | undefined {
  const path: string[] = [];
  let root = unwrapped(node);
  for (; root.type === "MemberExpression"; root = unwrapped(root.object)) {
    const field = fieldOf(root);
    if (field === undefined) return undefined;
    path.push(field);
  }
  if (root.type !== "Identifier" && root.type !== "ThisExpression") return undefined;
  path.reverse();
  return { root, path, text: textOfPlace(root, path) };
}

export function textOfPlace(root: Place["root"], path: readonly string[]): string {
  const steps = path.map((field) =>
    /^[\p{L}\w$]+$/u.test(field) ? `.${field}` : `[${JSON.stringify(field)}]`,
  );
  return (root.type === "Identifier" ? root.name : "this") + steps.join("");
}

/** The primitive that an expression spells out, in a list so that `undefined` can be one. */
export function literalIn(node: Node, source: Source): [unknown] | undefined {
  if (node.type === "Literal") return "regex" in node && node.regex ? undefined : [node.value];
  if (node.type === "TemplateLiteral" && !node.expressions.length) {
    return [node.quasis[0]!.value.cooked];
  }
  if (node.type === "UnaryExpression" && node.argument.type === "Literal") {
    const { value } = node.argument;
    if (node.operator === "void") return [undefined];
    if (node.operator === "-" && typeof value === "number") return [-value];
  }
  return source.isGlobal(node, "undefined") ? [undefined] : undefined;
}

/** The operands of a run of one logical operator, from left to right. */
function operands(node: Node, operator: "||" | "&&"): Node[] {
  const found: Node[] = [];
  for (const waiting = [node]; waiting.length;) {
    const one = waiting.pop()!;
    if (one.type === "LogicalExpression" && one.operator === operator) {
      waiting.push(one.right, one.left);
    } else found.push(one);
  }
  return found;
}

/** The test that `left` equals `right`, as `===` or a `case` makes it. */
export function equality(node: Node, left: Node, right: Node, source: Source): Test {
  if (left.type === "UnaryExpression" && left.operator === "typeof") {
    const [place, [type] = []] = [placeOf(left.argument), literalIn(right, source)];
    return place && typeof type === "string"
      ? { node, kind: "typeof", place, type }
      : { node, kind: "other" };
  }
  const place = placeOf(left);
  return place ? { node, kind: "equals", place, value: right } : { node, kind: "other" };
}

function comparison(node: ES.BinaryExpression, source: Source): Test | undefined {
  const { operator } = node;
  if (operator === "instanceof") {
    const place = placeOf(node.left);
    return place && { node, kind: "instanceof", place, of: node.right };
  }
  const [left, right] = literalIn(node.left, source)
    ? [node.right, node.left]
    : [node.left, node.right];
  const literal = literalIn(right, source);
  // A constant is known by its capital letter. That only decides what counts as a rung.
  const isFixed = literal || /(^|\.)\p{Lu}/u.test(placeOf(right)?.text ?? "");
  if (!isFixed || !/^===?$/.test(operator)) return undefined;
  const test = equality(node, left, right, source);
  if (operator === "===" || test.kind !== "equals") return test;
  return literal && literal[0] == null
    ? { node, kind: "nullish", place: test.place }
    : { ...test, isLoose: true };
}

function call(node: ES.CallExpression, source: Source): Test | undefined {
  const place = node.arguments.length === 1 && placeOf(node.arguments[0]!);
  const callee = placeOf(node.callee);
  if (!place || !callee) return undefined;
  if (callee.text === "Array.isArray" && source.isGlobal(callee.root, "Array")) {
    return { node, kind: "array", place };
  }
  // The name makes it a rung. What the function accepts is never guessed from it.
  return /(^|\.)[_$]?is[\p{Lu}_][^.]*$/u.test(callee.text)
    ? { node, kind: "predicate", place, callee: node.callee }
    : undefined;
}

function excludesNull(node: Node, { text }: Place, source: Source): boolean {
  if (node.type !== "BinaryExpression") return placeOf(node)?.text === text;
  const isUnequal = node.operator === "!==" || node.operator === "!=";
  return (
    isUnequal && placeOf(node.left)?.text === text && literalIn(node.right, source)?.[0] === null
  );
}

function readTest(node: Node, source: Source): Test {
  const nodes = operands(node, "&&");
  if (nodes.length > 1) {
    const parts = nodes.map((part) => readTest(part, source));
    const object =
      parts.length === 2 && parts.find((part) => part.kind === "typeof" && part.type === "object");
    if (
      object &&
      "place" in object &&
      nodes.some((part) => excludesNull(part, object.place, source))
    ) {
      return { node, kind: "typeof", place: object.place, type: NON_NULL_OBJECT };
    }
    return { node, kind: "all", parts };
  }
  const test =
    node.type === "BinaryExpression"
      ? comparison(node, source)
      : node.type === "CallExpression"
        ? call(node, source)
        : undefined;
  return test ?? { node, kind: "other" };
}

/** A test for each side of a condition's `||`. */
export function readCondition(node: Node, source: Source): Test[] {
  return operands(node, "||").map((side) => readTest(side, source));
}
