// What the compiler knows, where the parser offers it.
import type { Node } from "../../analysis/nodes.js";
import type { File } from "../file.js";

interface Type {
  readonly types?: readonly Type[];
}

interface Services {
  readonly isolatedDeclarations?: boolean;
  readonly program?: {
    getCompilerOptions(): Record<string, unknown>;
    getTypeChecker(): {
      getTypeAtLocation(node: unknown): Type;
      getSignatureFromDeclaration(node: unknown): { getReturnType(): Type };
      typeToString(type: Type, at: unknown, flags: number): string;
    };
  } | null;
  readonly esTreeNodeToTSNodeMap: WeakMap<object, unknown>;
}

/** `NoTruncation | UseFullyQualifiedType`, so that a name which the file cannot see shows as such. */
const IN_FULL = 1 | 64;

/** The compiler's options, and the types of a function's subject and result as the file would write them. */
export function typesOf(owner: Node, subject: Node, file: File) {
  const {
    program,
    esTreeNodeToTSNodeMap: nodes,
    isolatedDeclarations,
  } = file.source.code.parserServices as Services;
  const options: Record<string, unknown> = {
    isolatedDeclarations,
    ...program?.getCompilerOptions(),
  };
  if (!program) return { options };
  const checker = program.getTypeChecker();
  const text = (type: Type): string => checker.typeToString(type, nodes.get(file.program), IN_FULL);
  const result = checker.getSignatureFromDeclaration(nodes.get(owner)).getReturnType();
  const declared = text(checker.getTypeAtLocation(nodes.get(subject)));
  return { options, declared, result: text(result), members: (result.types ?? [result]).map(text) };
}
