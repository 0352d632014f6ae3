import { memoized, type Node } from "./nodes.js";
import { isConstant, type Source, type Variable } from "./source.js";
import { literalIn, placeOf } from "./tests.js";

/** A primitive that the file alone shows, and the variable that holds it, if one does. */
export interface Constant {
  readonly value: unknown;
  readonly variable?: Variable;
}

interface EnumMember {
  readonly id: { readonly name?: string; readonly value?: string };
  readonly initializer?: Node | null;
}

/** The values of a TypeScript enum's members, up to the first that is computed. */
const enumValues = memoized((declaration: object): ReadonlyMap<unknown, unknown> => {
  // Older parsers put the members on the declaration itself.
  const { body = declaration } = declaration as { body?: object };
  const { members } = body as { members: EnumMember[] };
  const values = new Map<unknown, unknown>();
  let value: unknown = -1;
  for (const { id, initializer } of members) {
    if (initializer && initializer.type !== "Literal") break;
    value = initializer ? initializer.value : (value as number) + 1;
    values.set(id.name ?? id.value, value);
  }
  return values;
});

export function constantIn(node: Node, source: Source): Constant | undefined {
  const literal = literalIn(node, source);
  if (literal) return { value: literal[0] };

  const place = placeOf(node);
  const variable = place && source.variableOf(place.root);
  if (!variable || !isConstant(variable)) return undefined;
  const declaration: Node = variable.defs[0]!.node;
  if ((declaration.type as string) === "TSEnumDeclaration") {
    const value = place.path.length === 1 ? enumValues(declaration).get(place.path[0]) : undefined;
    return value === undefined || ("declare" in declaration && declaration.declare)
      ? undefined
      : { value, variable };
  }
  if (place.path.length || declaration.type !== "VariableDeclarator") return undefined;
  const held =
    declaration.id.type === "Identifier" && declaration.init && literalIn(declaration.init, source);
  return held ? { value: held[0], variable } : undefined;
}
