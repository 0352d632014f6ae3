// Writes a piece of a ladder as a function.
import type * as ES from "estree";
import { exits } from "../analysis/chains.js";
import { endOf, type Node, startingIn, startOf, type Variable } from "../analysis/source.js";
import type { File } from "./file.js";
import { type Cut, mayComplete, type Piece } from "./pieces.js";
import { type Edit, moved, styleOf } from "./style.js";

export interface FunctionOptions {
  /** What its first line is indented by. */
  readonly indent: string;
  /** Text after the subject's name. */
  readonly annotation?: string | undefined;
  readonly edits?: readonly Edit[] | undefined;
  /** Lists even the parameters that it does not use. */
  readonly takesAll?: boolean;
}

export class FunctionWriter {
  constructor(
    private readonly cut: Cut,
    private readonly subject: Variable,
    private readonly parameters: readonly Variable[],
    private readonly file: File,
  ) {}

  usesThis(piece: Piece): boolean {
    const result = (this.cut.ending as ES.ReturnStatement | undefined)?.argument;
    return piece.usesThis || (result?.type === "ThisExpression" && mayComplete(piece));
  }

  write(piece: Piece, options: FunctionOptions): string {
    const { newline, indent: unit } = styleOf(this.file);
    const { indent, edits = [] } = options;
    const head = `(${this.parameterList(piece, options)})`;
    const result = this.soleResult(piece);
    if (result && !this.usesThis(piece)) {
      const text = moved(result.range!, indent, this.file, edits);
      return `${head} => ${text.startsWith("{") || result.type === "SequenceExpression" ? `(${text})` : text}`;
    }
    const body = this.statements(piece, indent + unit, edits);
    const block = body ? `{${newline}${indent}${unit}${body}${newline}${indent}}` : "{}";
    if (!this.usesThis(piece)) return `${head} => ${block}`;
    return `function ${head} ${block}`;
  }

  /** The parameters up to the last that is used. An unused one before it is marked as such. */
  private parameterList(piece: Piece, { annotation = "", takesAll }: FunctionOptions): string {
    const { ending } = this.cut;
    const ranges = ending && mayComplete(piece) ? [piece.range, ending.range!] : [piece.range];
    const used = new Set(
      ranges
        .flatMap((range) => startingIn(this.file.source.uses, range))
        .map(({ variable }) => variable),
    );
    const count = takesAll
      ? Infinity
      : this.parameters.map((one) => used.has(one)).lastIndexOf(true) + 1;
    return this.parameters
      .slice(0, count)
      .map((one) => {
        const name =
          used.has(one) || this.file.names.has(`_${one.name}`) ? one.name : `_${one.name}`;
        return one === this.subject ? name + annotation : name;
      })
      .join(", ");
  }

  /** The expression that a piece returns, if it does nothing else and has no comment beside it. */
  private soleResult({ nodes, range }: Piece): Node | undefined {
    if (this.cut.form === "expression") return nodes[0];
    const ending = !nodes.length && this.cut.ending;
    const [only, other] = ending ? [ending] : nodes;
    const result = only?.type === "ReturnStatement" && !other ? only.argument : undefined;
    const isBeside = (comment: ES.Comment): boolean =>
      startOf(comment) < startOf(result!) || endOf(comment) > endOf(result!);
    return result && !startingIn(this.file.comments, range).some(isBeside) ? result : undefined;
  }

  private statements(piece: Piece, indent: string, edits: readonly Edit[]): string {
    const { file, cut } = this;
    const { nodes, range, breaks } = piece;
    if (cut.form === "expression") return `return ${moved(range, indent, file, edits)};`;

    const result = (cut.ending as ES.ReturnStatement | undefined)?.argument;
    const ending = result ? `return ${file.source.textOf(result)};` : "return;";
    const last = nodes[nodes.length - 1];
    const forBreaks = breaks.map((node): Edit => ({
      range: node.range!,
      text: node === last && !result ? "" : ending,
    }));
    const body = moved(
      range,
      indent,
      file,
      [...edits, ...forBreaks].sort((a, b) => a.range[0] - b.range[0]),
    );
    if (!result || nodes.some(exits)) return body;
    return body ? `${body}${styleOf(file).newline}${indent}${ending}` : ending;
  }
}
