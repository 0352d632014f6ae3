// Reads the nodes that TypeScript's parsers add.
import type { Node } from "../../analysis/nodes.js";
import { type Source, valueOf } from "../../analysis/source.js";

export interface Annotated {
  readonly typeAnnotation?: { readonly typeAnnotation: Node } | null;
  readonly returnType?: { readonly typeAnnotation: Node } | null;
  readonly typeParameters?: object | null;
  readonly optional?: boolean;
}

type TypeNode = { type: string; types?: Node[]; typeName?: Node; typeAnnotation?: Node };

/** The types that say next to nothing of a value. */
export const OPEN = /^(any|unknown|object|\{\})$/;

/** The annotation of a name, or of a function's result. */
export const annotationOf = (node: object): Node | undefined =>
  ((node as Annotated).typeAnnotation ?? (node as Annotated).returnType)?.typeAnnotation;

/** What a type stands for, through the file's own aliases. Another file's type stays a reference. */
export function resolved(type: Node, source: Source, depth = 20): Node {
  const { typeName } = type as TypeNode;
  const alias: TypeNode | undefined = typeName && valueOf(source.variableOf(typeName));
  const isAlias = alias?.type === "TSTypeAliasDeclaration";
  return isAlias && depth ? resolved(alias.typeAnnotation!, source, depth - 1) : type;
}

const NEVER_UNDEFINED =
  /^(TS((String|Number|Boolean|BigInt|Symbol|Object|Null|Never)Keyword|(Literal|Array|Tuple|Function|TemplateLiteral)Type|TypeLiteral)|(TSInterface|TSEnum|Class)Declaration|(Readonly)?(Array|Map|Set)|Promise|Record|Date|Error|Uint8Array)$/;

/** Whether the syntax of a type shows that it does not include `undefined`. */
export function excludesUndefined(written: Node, source: Source): boolean {
  const { type, types, typeName } = resolved(written, source) as TypeNode;
  if (type === "TSUnionType") return types!.every((member) => excludesUndefined(member, source));
  const declaration = typeName && source.variableOf(typeName)?.defs[0]?.node;
  return NEVER_UNDEFINED.test(declaration?.type ?? (typeName ? source.textOf(typeName) : type));
}
