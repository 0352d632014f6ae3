// Whether a function may give `undefined`, and so whether a handler may.
import type { Node } from "../../analysis/source.js";
import { isDeadBreak, mayComplete, type Piece } from "../pieces.js";
import { refuse } from "../refusal.js";
import type { Job } from "../rewrite.js";
import { checkerFor } from "./checker.js";
import { resolved, resultAnnotationOf } from "./signature.js";

/** Whether a type includes `undefined`, if its syntax shows that. */
function admitsUndefined(written: Node, job: Job): boolean | undefined {
  const type = resolved(written, job.file) as Node & { types?: Node[]; typeName?: Node };
  if ((type.type as string) === "TSUnionType") {
    const answers = type.types!.map((member) => admitsUndefined(member, job));
    return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
  }
  if (/^TS(Undefined|Void|Any|Unknown)Keyword$/.test(type.type)) return true;
  if (
    /^TS(\w+Keyword|(Literal|Array|Tuple|Function|TemplateLiteral)Type|TypeLiteral|TypePredicate)$/.test(
      type.type,
    )
  ) {
    return false;
  }
  const declaration = type.typeName && job.file.source.variableOf(type.typeName)?.defs[0]?.node;
  const name = declaration?.type ?? (type.typeName && job.file.source.textOf(type.typeName));
  return /^((TSInterface|TSEnum|Class)Declaration|(Readonly)?(Array|Map|Set)|Promise|Record|Date|Error|Uint8Array)$/.test(
    name ?? "",
  )
    ? false
    : undefined;
}

/** Whether the compiler would complain if a call could run off the end of the function. */
export function mustReturn(job: Job): boolean {
  const { owner, signature, file } = job;
  if (/^(void|any|unknown|undefined)$/.test(signature!.result)) return false;
  const checker = checkerFor(file);
  if (!checker) {
    return admitsUndefined(resultAnnotationOf(owner)!, job) === false || refuse("exhaustiveness");
  }
  const members = checker.resultMembers(owner);
  if (members.some((member) => /^(void|any|unknown)$/.test(member))) return false;
  if (checker.option("noImplicitReturns")) return true;
  return (
    (checker.option("strictNullChecks") ?? checker.option("strict")) === true &&
    !members.includes("undefined")
  );
}

/** Whether a piece just runs to its end, though the function has a result. */
export function lacksResult(piece: Piece, { signature, cut }: Job): boolean {
  return (
    signature!.result !== "void" &&
    cut.form === "return" &&
    mayComplete(piece) &&
    !piece.hasReturn &&
    !piece.breaks.length
  );
}

function mayGiveUndefined(job: Job): boolean {
  const { owner, file } = job;
  const checker = checkerFor(file);
  return checker
    ? !mustReturn(job) || checker.resultMembers(owner).includes("undefined")
    : (admitsUndefined(resultAnnotationOf(owner)!, job) ?? refuse("resultType"));
}

/** Whether a piece must say `undefined` where it is empty, or had a `break`. */
export function saysUndefined(piece: Piece, job: Job): boolean {
  if (job.signature!.result === "void") return false;
  const live = piece.breaks.filter((one) => !isDeadBreak(one, piece));
  if (!live.length || mayGiveUndefined(job)) return true;
  // The ladder compiled, so its types put these out of reach. Only a last one can just be left out.
  if (live.some((one) => one !== piece.nodes[piece.nodes.length - 1])) refuse("mixedEnds");
  return false;
}
