import type { AnyNode } from "acorn";
import { singledispatch, tagged } from "singledispatch";

type Children = readonly (AnyNode | null | undefined)[];

/** A name is a child only where it is computed: `a[b]` uses the variable `b`, and `a.b` does not. */
const ifComputed = (node: { computed: boolean }, name: AnyNode) => (node.computed ? name : null);

const type = <const Types extends readonly AnyNode["type"][]>(...types: Types) =>
  tagged("type", ...types);

/**
 * A node's children. Types that share a handler come first, and those with their own follow in a
 * table. The compiler checks that every node type has its case.
 */
export const childrenOf = singledispatch<(node: AnyNode) => Children>({ name: "childrenOf" })
  .register(
    type(
      "Identifier",
      "PrivateIdentifier",
      "Literal",
      "TemplateElement",
      "ThisExpression",
      "Super",
      "MetaProperty",
    ),
    () => [],
  )
  .register(
    type("EmptyStatement", "DebuggerStatement", "BreakStatement", "ContinueStatement"),
    () => [],
  )
  .register(
    type(
      "ImportSpecifier",
      "ImportDefaultSpecifier",
      "ImportNamespaceSpecifier",
      "ExportSpecifier",
    ),
    () => [],
  )
  .register(type("Program", "BlockStatement", "StaticBlock", "ClassBody"), (node) => node.body)
  .register(type("ExpressionStatement", "ChainExpression", "ParenthesizedExpression"), (node) => [
    node.expression,
  ])
  .register(
    type(
      "ReturnStatement",
      "ThrowStatement",
      "UnaryExpression",
      "UpdateExpression",
      "AwaitExpression",
      "YieldExpression",
      "SpreadElement",
      "RestElement",
    ),
    (node) => [node.argument],
  )
  .register(
    type("BinaryExpression", "LogicalExpression", "AssignmentExpression", "AssignmentPattern"),
    (node) => [node.left, node.right],
  )
  .register(type("IfStatement", "ConditionalExpression"), (node) => [
    node.test,
    node.consequent,
    node.alternate,
  ])
  .register(type("WhileStatement", "DoWhileStatement"), (node) => [node.test, node.body])
  .register(type("ForInStatement", "ForOfStatement"), (node) => [node.left, node.right, node.body])
  .register(
    type("FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"),
    (node) => [node.id, ...node.params, node.body],
  )
  .register(type("ClassDeclaration", "ClassExpression"), (node) => [
    node.id,
    node.superClass,
    node.body,
  ])
  .register(type("Property", "MethodDefinition", "PropertyDefinition"), (node) => [
    ifComputed(node, node.key),
    node.value,
  ])
  .register(type("ArrayExpression", "ArrayPattern"), (node) => node.elements)
  .register(type("ObjectExpression", "ObjectPattern"), (node) => node.properties)
  .register(type("CallExpression", "NewExpression"), (node) => [node.callee, ...node.arguments])
  .registerCases("type", {
    ForStatement: (node) => [node.init, node.test, node.update, node.body],
    LabeledStatement: (node) => [node.body],
    WithStatement: (node) => [node.object, node.body],
    SwitchStatement: (node) => [node.discriminant, ...node.cases],
    SwitchCase: (node) => [node.test, ...node.consequent],
    TryStatement: (node) => [node.block, node.handler, node.finalizer],
    CatchClause: (node) => [node.param, node.body],
    VariableDeclaration: (node) => node.declarations,
    VariableDeclarator: (node) => [node.id, node.init],
    MemberExpression: (node) => [node.object, ifComputed(node, node.property)],
    SequenceExpression: (node) => node.expressions,
    TemplateLiteral: (node) => [...node.quasis, ...node.expressions],
    TaggedTemplateExpression: (node) => [node.tag, node.quasi],
    ImportExpression: (node) => [node.source, node.options],
    ImportAttribute: (node) => [node.value],
    ImportDeclaration: (node) => [...node.specifiers, node.source, ...node.attributes],
    ExportNamedDeclaration: (node) => [node.declaration, node.source, ...node.attributes],
    ExportAllDeclaration: (node) => [node.exported, node.source, ...node.attributes],
    ExportDefaultDeclaration: (node) => [node.declaration],
  })
  .exhaustive();

/** The number of nodes of each type in a tree. */
export function countNodes(
  root: AnyNode,
  children: (node: AnyNode) => Children = childrenOf,
): Record<string, number> {
  const counts: Record<string, number> = {};
  const visit = (node: AnyNode): void => {
    counts[node.type] = (counts[node.type] ?? 0) + 1;
    for (const child of children(node)) if (child) visit(child);
  };
  visit(root);
  return counts;
}
