// What the compiler knows, where the parser offers it. Without it every answer is `undefined`.
import type { Node } from "../../analysis/source.js";
import type { File } from "../file.js";

interface Type {
  readonly types?: readonly Type[];
  getConstructSignatures(): readonly { readonly typeParameters?: readonly unknown[] }[];
}

interface Services {
  readonly program?: {
    getCompilerOptions(): Record<string, unknown>;
    getTypeChecker(): {
      getTypeAtLocation(node: unknown): Type;
      getContextualType(node: unknown): Type | undefined;
      getSignatureFromDeclaration(node: unknown): { getReturnType(): Type } | undefined;
      isTypeAssignableTo?(source: Type, target: Type): boolean;
      typeToString(type: Type, at: unknown, flags: number): string;
    };
  } | null;
  readonly esTreeNodeToTSNodeMap: WeakMap<object, unknown>;
}

/** `NoTruncation | UseFullyQualifiedType`, so that a name which the file cannot see shows as such. */
const IN_FULL = 1 | 64;

export function checkerFor(file: File) {
  const services = file.source.code.parserServices as Services | undefined;
  const program = services?.program;
  if (!program) return undefined;
  const checker = program.getTypeChecker();
  const compiled = (node: Node): unknown => services.esTreeNodeToTSNodeMap.get(node);
  const typeAt = (node: Node): Type => checker.getTypeAtLocation(compiled(node));
  const text = (type: Type): string => checker.typeToString(type, compiled(file.program), IN_FULL);
  const resultOf = (owner: Node): Type =>
    checker.getSignatureFromDeclaration(compiled(owner))!.getReturnType();
  return {
    /** A compiler option. One that `strict` stands for may be unset. */
    option: (name: string): unknown => program.getCompilerOptions()[name],
    /** The type, as the top level of the file would write it. */
    typeText: (node: Node): string => text(typeAt(node)),
    resultText: (owner: Node): string => text(resultOf(owner)),
    resultMembers: (owner: Node): string[] =>
      (resultOf(owner).types ?? [resultOf(owner)]).map(text),
    isPlainClass: (node: Node): boolean =>
      typeAt(node)
        .getConstructSignatures()
        .every(({ typeParameters }) => !typeParameters?.length),
    /** What the code around an expression needs it to be. */
    wantedText(node: Node): string | undefined {
      const wanted = checker.getContextualType(compiled(node));
      return wanted && text(wanted);
    },
    /** Whether an expression would do as well with the type that `declaration` has. */
    takesWhole(node: Node, declaration: Node): boolean {
      const [whole, wanted] = [typeAt(declaration), checker.getContextualType(compiled(node))];
      return typeAt(node) === whole || (!!wanted && !!checker.isTypeAssignableTo?.(whole, wanted));
    },
  };
}
