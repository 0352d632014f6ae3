// The signature of the generic, which must give each handler the types that its code had.
import { type Node, parentOf } from "../../analysis/nodes.js";
import { refuse } from "../refusal.js";
import type { Site } from "../site.js";
import { typesOf } from "./checker.js";
import { type Annotated, annotationOf, excludesUndefined, resolved } from "./syntax.js";

export interface Signature {
  readonly text: string;
  readonly result: string;
  /** The subject's type, through any alias for `any` or `unknown`. */
  readonly declared: string;
  /** Whether the compiler is sure to complain if a call could run off the end of the function. */
  readonly mustReturn: boolean;
  /** Whether `isolatedDeclarations` demands a type on the constant. */
  readonly needsAnnotation: boolean;
}

export function signatureOf(site: Site): Signature {
  const { owner, declaration, variable, parameters, subject, file } = site;
  const { source } = file;
  const written = annotationOf(owner);
  // The constant's own type, and a type predicate, would be lost.
  const isLost =
    annotationOf(variable.defs[0]!.name) || (written?.type as string) === "TSTypePredicate";
  if (isLost || (owner as Annotated).typeParameters) refuse("notPlain");
  const list = parameters.map(({ name, defs }) => {
    const type = annotationOf(defs[0]!.name) ?? refuse("types");
    return `${name}${(defs[0]!.name as Annotated).optional ? "?" : ""}: ${source.textOf(type)}`;
  });
  const { name } = subject.defs[0]!;
  const { options, members, ...known } = typesOf(owner, name, file);
  // The compiler's own text for the result will do, if a person might have written it.
  const result = written
    ? source.textOf(written)
    : (/^[^/(]{1,50}$/.exec(known.result ?? "")?.[0] ?? refuse("types"));
  const places = [declaration, ...variable.references.map(({ identifier }) => identifier as Node)];
  const isExported = places.some((one) => parentOf(one).type.startsWith("Export"));
  return {
    text: `(${list.join(", ")}) => ${result}`,
    result,
    declared: known.declared ?? source.textOf(resolved(annotationOf(name)!, source)),
    mustReturn: members
      ? !!(options.strictNullChecks ?? options.strict) &&
        !members.some((one) => /^(void|any|unknown|undefined)$/.test(one))
      : excludesUndefined(written!, source),
    needsAnnotation: isExported && !!options.isolatedDeclarations,
  };
}
