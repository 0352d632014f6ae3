// Where a ladder stands, and whether it can leave that place.
import type * as ES from "estree";
import type { Ladder } from "../analysis/ladders.js";
import {
  type FunctionNode,
  isFunction,
  isInside,
  isTopLevel,
  memoized,
  type Node,
  parentOf,
  startingIn,
  startOf,
  type Variable,
} from "../analysis/source.js";
import type { File, Surroundings } from "./file.js";
import { refuse } from "./refusal.js";

export interface Site extends Surroundings {
  readonly ladder: Ladder;
  /** The ladder's first statement, or its outermost ternary. */
  readonly at: Node;
  readonly owner: FunctionNode;
  readonly subject: Variable;
  readonly file: File;
}

/** What a top-level statement declares, exported or not. */
export function declaredIn(statement: Node): Node {
  return ("declaration" in statement && (statement.declaration as Node | null)) || statement;
}

/** Whether a top-level statement only defines things, and runs none of them. */
function isDormant(statement: Node): boolean {
  const node = declaredIn(statement);
  if (node.type === "VariableDeclaration") {
    return node.declarations.every(({ init }) => !init || isFunction(init));
  }
  if (node.type !== "ClassDeclaration") {
    return isFunction(node) || /^(Import|Export|TS(Declare|Interface|TypeAlias))/.test(node.type);
  }
  const runs = (part: object): boolean => {
    const {
      type,
      decorators,
      computed,
      static: isStatic,
    } = part as ES.PropertyDefinition & { decorators?: unknown[] };
    return (
      !!decorators?.length ||
      computed ||
      (type as string) === "StaticBlock" ||
      (isStatic && type === "PropertyDefinition")
    );
  };
  return node.superClass?.type !== "CallExpression" && ![node, ...node.body.body].some(runs);
}

/** The top-level statements whose code the file itself may run before it has reached them. */
const earlyIn = memoized((file: File): ReadonlySet<Node> => {
  const early = new Set<Node>();
  const reached = new Set<Node>();
  for (const running of (file.program.body as Node[]).filter((one) => !isDormant(one))) {
    const waiting = [running];
    for (const statement of waiting) {
      if (reached.has(statement)) continue;
      reached.add(statement);
      if (startOf(statement) > startOf(running) && isFunction(declaredIn(statement))) {
        early.add(statement);
      }
      for (const { variable } of startingIn(file.source.uses, statement.range!)) {
        const top =
          variable &&
          isTopLevel(variable) &&
          file.around(variable.defs[variable.defs.length - 1]!.name).top;
        if (top && isDormant(top)) waiting.push(top);
      }
    }
  }
  return early;
});

const isTurnedIntoText = memoized((variable: Variable): boolean =>
  variable.references.some(({ identifier }) => {
    const parent = parentOf(identifier as Node);
    const member =
      parent.type === "MemberExpression" && (parent.property as { name?: string }).name;
    return member === "toString" || parent.type === "TemplateLiteral";
  }),
);

/**
 * Whether a top-level statement shows signs of being sent elsewhere as source text, such as to a
 * worker, where a generic beside it would be missing. One sign is that the file turns it into text.
 * The other is that it uses nothing of the file, and calls `require` for itself.
 */
const mayTravel = memoized((file: File) =>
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

export function siteOf(ladder: Ladder, file: File): Site {
  const { node, head } = ladder.rungs[0]!;
  const at = node.type === "SwitchCase" ? head : node;
  const around = file.around(at);
  const owner = around.owner as FunctionNode | undefined;
  const subject = !ladder.subject.path.length && file.source.variableOf(ladder.subject.root);
  if (
    !owner ||
    !subject ||
    subject.scope.variableScope.block !== owner ||
    !isInside(at, owner.body.range!)
  ) {
    refuse("subject");
  }
  if (!file.format) refuse("script");
  if (around.isInWith || around.isStrict !== file.isStrict) refuse("strictness");
  if (mayTravel(file)(around.top)) refuse("travels");
  if (earlyIn(file).has(around.top)) refuse("calledEarly");
  return { ...around, ladder, at, owner, subject, file };
}
