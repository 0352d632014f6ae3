import type * as ES from "estree";
import { endOf, memoized, type Node, startOf } from "../analysis/source.js";
import type { File } from "./file.js";
import { refuse } from "./refusal.js";
import { type Edit, endWithComments, startWithComments, styleOf } from "./style.js";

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
  const textOf = (one: Node): string =>
    file.source.code.text.slice(startOf(one), Math.min(endOf(one), startOf(one) + 300));
  const isImport = (one: Node): boolean =>
    /^import\b|^(const|let|var) [^=]+= require\(/.test(textOf(one));
  const existing = statements.find((one) => namesIn(one).length);
  return {
    first: statements[0]!,
    /** The last of the imports that open the file. */
    lastImport: statements[statements.findIndex((one) => !isImport(one)) - 1],
    existing,
    names: existing ? namesIn(existing) : [],
    namespace: statements
      .map((one) => /^import (\w+) = require\(.singledispatch.\)/.exec(textOf(one))?.[1])
      .find(Boolean),
  };
});

/** The names that one rewrite takes from the package. */
export class Imports {
  private readonly added = new Map<string, string>();

  constructor(private readonly file: File) {}

  /** The local name of one of the package's exports. */
  use(name: string): string {
    const { names, namespace } = importsOf(this.file);
    if (this.file.format === "import = require") {
      return `${namespace ?? this.add("generics")}.${name}`;
    }
    return names.find(([imported]) => imported === name)?.[1] ?? this.add(name);
  }

  private add(name: string): string {
    let local = name;
    while (this.file.topNames.has(local)) local = local === name ? `${name}Key` : `${local}_`;
    this.added.set(name, local);
    return local;
  }

  /** The edit that imports them, for a generic that is made at `position`. */
  edits(position: number): Edit[] {
    const { file } = this;
    const { first, lastImport, existing, names } = importsOf(file);
    const { newline, quote, semicolon } = styleOf(file);
    const list = [...this.added]
      .sort(([a], [b]) => a.localeCompare(b, "en"))
      .map(([name, local]) =>
        name === local ? name : `${name}${file.format === "import" ? " as" : ":"} ${local}`,
      )
      .join(", ");
    const insert = (at: number, text: string): Edit[] => (list ? [{ range: [at, at], text }] : []);

    if (existing) {
      if (existing.type !== "ImportDeclaration" && endOf(existing) > position) refuse("lateImport");
      return insert(endOf(names[names.length - 1]![2]), `, ${list}`);
    }
    const statement =
      {
        import: `import { ${list} } from ${quote(PACKAGE)}`,
        require: `const { ${list} } = require(${quote(PACKAGE)})`,
        "import = require": `import ${this.added.get("generics")} = require(${quote(PACKAGE)})`,
      }[file.format!] + semicolon;
    return lastImport && endOf(lastImport) <= position
      ? insert(endWithComments(lastImport, file), newline + statement)
      : insert(startWithComments(first, file), statement + newline + newline);
  }
}
