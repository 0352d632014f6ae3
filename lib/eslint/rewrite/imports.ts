// Adds the names that a generic needs to the file's imports, and removes those that fall out of use.
import type * as ES from "estree";
import {
  endOf,
  isFunction,
  memoized,
  type Node,
  parentOf,
  startOf,
  topOf,
} from "../analysis/nodes.js";
import { valueOf, type Variable } from "../analysis/source.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";
import { type Edit, endWithComments, startWithComments, styleOf } from "./style.js";

const OURS = /^(import \{[^}]*\} from |const \{[^}]*\} = require\()["']singledispatch["']/;
const IMPORT = /^import\b|^(const|let|var) [^=]+= require\(/;

const importsOf = memoized(({ program, source }: File) => {
  const statements = (program.body as Node[]).filter((one) => !(one as ES.Directive).directive);
  const ours = statements.find((one) => OURS.test(source.textOf(one)));
  const variables = ours ? source.code.getDeclaredVariables(ours) : [];
  const entries = variables.map(({ name, defs }) => ({ name, node: parentOf(defs[0]!.name) }));
  // The last of the imports that open the file.
  const last = statements[statements.findIndex((one) => !IMPORT.test(source.textOf(one))) - 1];
  return { first: statements[0]!, last, entries };
});

/** Removes an import or a function of the file's own, which nothing uses any more. */
function removal(variable: Variable, file: File): Edit[] {
  const { code } = file.source;
  const { node, type } = variable.defs[0]!;
  const top = topOf(node);
  if (
    top.type.startsWith("Export") ||
    (type !== "ImportBinding" && !isFunction(valueOf(variable) ?? top))
  ) {
    return [];
  }
  if (code.getDeclaredVariables(top).filter((one) => one.scope === variable.scope).length === 1) {
    const next = code.getTokenAfter(top, { includeComments: true });
    return [{ range: [startWithComments(top, file), next ? startOf(next) : endOf(top)], text: "" }];
  }
  const { specifiers = [] } = top as ES.ImportDeclaration;
  const named: Node[] = specifiers.filter((one) => one.type === "ImportSpecifier");
  const at = named.indexOf(node);
  if (at < 0 || named.length < 2) return [];
  return [
    {
      range: at ? [endOf(named[at - 1]!), endOf(node)] : [startOf(node), startOf(named[1]!)],
      text: "",
    },
  ];
}

/** The names that one rewrite takes from the package. */
export class Imports {
  private readonly added = new Map<string, string>();

  constructor(private readonly file: File) {}

  /** The local name of one of the package's exports. */
  use(name: string, prefix: "" | "type " = ""): string {
    const { source, topNames, format } = this.file;
    const isIt = new RegExp(`^(${prefix})?${name}\\b`);
    const known = importsOf(this.file).entries.find(({ node }) => isIt.test(source.textOf(node)));
    if (known) return known.name;
    let local = name;
    while (topNames.has(local)) local = local === name ? `${name}Key` : `${local}_`;
    const alias = local === name ? "" : `${format === "import" ? " as" : ":"} ${local}`;
    this.added.set(name, prefix + name + alias);
    return local;
  }

  /** The edits for a generic that is made at `position`, and that leaves one name unused. */
  edits(position: number, unused: Variable | undefined): Edit[] {
    const { file } = this;
    const { first, last, entries } = importsOf(file);
    const { newline, quote, semicolon } = styleOf(file);
    const sorted = [...this.added].sort(([a], [b]) => a.localeCompare(b, "en"));
    const list = sorted.map(([, text]) => text).join(", ");
    const removed = unused ? removal(unused, file) : [];
    const insert = (at: number, text: string): Edit[] => [
      ...(list ? [{ range: [at, at] as const, text }] : []),
      ...removed,
    ];

    const end = entries.length && endOf(entries.at(-1)!.node);
    if (end > position && file.format === "require") refuse("lateImport");
    if (end) return insert(end, `, ${list}`);
    const from = quote("singledispatch");
    const statement =
      (file.format === "import"
        ? `import { ${list} } from ${from}`
        : `const { ${list} } = require(${from})`) + semicolon;
    if (!last) return insert(startWithComments(first, file), statement + newline + newline);
    // The new import takes the place of a last one that goes.
    if (removed[0] && removed[0].range[0] < endOf(last) && removed[0].range[1] >= endOf(last)) {
      return [{ range: last.range!, text: statement }];
    }
    return insert(endWithComments(last, file), newline + statement);
  }
}
