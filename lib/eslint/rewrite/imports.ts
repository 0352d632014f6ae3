import type * as ES from "estree";
import { endOf, memoized, type Node, startOf } from "../analysis/source.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";
import { type Edit, startWithComments, styleOf } from "./style.js";

const PACKAGE = "singledispatch";

/** The names that a statement takes from the package, each with its local name and its node. */
function namesIn(statement: Node): [imported: string, local: string, node: Node][] {
  if (statement.type === "ImportDeclaration" && statement.source.value === PACKAGE) {
    const isValue = (node: object): boolean =>
      (node as { importKind?: string }).importKind !== "type";
    return statement.specifiers.flatMap((one) =>
      one.type === "ImportSpecifier" &&
      one.imported.type === "Identifier" &&
      isValue(one) &&
      isValue(statement)
        ? [[one.imported.name, one.local.name, one]]
        : [],
    );
  }
  const { id, init } =
    (statement.type === "VariableDeclaration" &&
      statement.kind === "const" &&
      statement.declarations[0]) ||
    {};
  const isRequire =
    init?.type === "CallExpression" &&
    (init.callee as ES.Identifier).name === "require" &&
    (init.arguments[0] as ES.Literal | undefined)?.value === PACKAGE;
  if (!isRequire || id?.type !== "ObjectPattern") return [];
  return id.properties.flatMap((one) =>
    one.type === "Property" &&
    !one.computed &&
    one.key.type === "Identifier" &&
    one.value.type === "Identifier"
      ? [[one.key.name, one.value.name, one]]
      : [],
  );
}

const importsOf = memoized((file: File) => {
  const statements = (file.program.body as Node[]).filter(
    (one) => !(one as ES.Directive).directive,
  );
  const existing = statements.find((one) => namesIn(one).length);
  return { first: statements[0]!, existing, names: existing ? namesIn(existing) : [] };
});

/** The names that one rewrite takes from the package. */
export class Imports {
  private readonly added = new Map<string, string>();

  constructor(private readonly file: File) {}

  /** The local name of one of the package's exports. */
  use(name: string): string {
    const known = importsOf(this.file).names.find(([imported]) => imported === name)?.[1];
    if (known) return known;
    let local = name;
    while (this.file.topNames.has(local)) local = local === name ? `${name}Key` : `${local}_`;
    this.added.set(name, local);
    return local;
  }

  /**
   * The edit that imports them, for a generic that is made at `position`. A new import goes first,
   * so that the package has loaded before anything can call into this file.
   */
  edits(position: number): Edit[] {
    const { file } = this;
    const { first, existing, names } = importsOf(file);
    const { newline, quote } = styleOf(file);
    const isImport = file.format === "import";
    const list = [...this.added]
      .sort(([a], [b]) => a.localeCompare(b, "en"))
      .map(([name, local]) => (name === local ? name : `${name}${isImport ? " as" : ":"} ${local}`))
      .join(", ");

    if (existing) {
      const isInTime =
        existing === first ||
        (position >= 0 && (existing.type === "ImportDeclaration" || endOf(existing) <= position));
      if (!isInTime) refuse("imports");
      const end = endOf(names[names.length - 1]![2]);
      return list ? [{ range: [end, end], text: `, ${list}` }] : [];
    }
    const statement = isImport
      ? `import { ${list} } from ${quote(PACKAGE)};`
      : `const { ${list} } = require(${quote(PACKAGE)});`;
    const isAmongImports = /^import\b|\brequire\(/.test(
      file.source.code.text.slice(startOf(first), startOf(first) + 80).split("\n")[0]!,
    );
    const start = startWithComments(first, file);
    return [{ range: [start, start], text: statement + newline.repeat(isAmongImports ? 1 : 2) }];
  }
}
