import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { protocol, singledispatch } from "singledispatch";
import plugin from "singledispatch/eslint";
import ts from "typescript-oldest";
import { codeBlocks, pages, readPage } from "./support/code-blocks.js";
import { thrownBy } from "./support/heat.js";
import { danglingLinks } from "./support/links.js";
import { using } from "./support/lint.js";
import { compilers, root, runNode, scratch, tsc } from "./support/processes.js";

const blocks = pages.flatMap(codeBlocks);
const programs = blocks.filter(({ isProgram }) => isProgram);

/** A block that opens with a file's name is that file, and others can import it. */
const files = programs.map(
  ({ code, language }, index) => /^\/\/ (\w+\.m[jt]s)\n/.exec(code)?.[1] ?? `${index}.${language}`,
);

describe("the manual's programs", () => {
  let folder;
  before("compile under strict, against the built package", () => {
    folder = scratch("docs");
    programs.forEach(({ code }, index) => writeFileSync(join(folder, files[index]), code));
    const compilerOptions = {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: ["node"],
      allowJs: true,
      skipLibCheck: true,
      rootDir: ".",
      outDir: "out",
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    runNode(tsc(compilers.current, "-p", folder));
  });

  programs.forEach(({ page, line, output }, index) => {
    it(`print what ${page}:${line} shows`, () => {
      expect(runNode([join(folder, "out", files[index].replace(/ts$/, "js"))])).to.equal(output);
    });
  });
});

describe("the manual", () => {
  it("has no block that escapes these tests", () => {
    const others = blocks.filter(
      ({ isProgram, isConfiguration, language }) =>
        !isProgram && !isConfiguration && !["sh", "mermaid", "diff"].includes(language),
    );
    expect(others).to.deep.equal([]);
  });

  it("names only scripts that exist", () => {
    const named = pages.flatMap((page) =>
      [...readPage(page).matchAll(/npm run ([\w:]+)/g)].map(([, name]) => name),
    );
    expect(JSON.parse(readPage("package.json")).scripts).to.include.keys(...named);
  });

  it("links only to files and headings that exist", () => {
    expect(danglingLinks(root)).to.deep.equal([]);
  });

  it("lists every page in the README", () => {
    expect(
      pages.slice(1).filter((page) => !readPage("README.md").includes(`(${page})`)),
    ).to.deep.equal([]);
  });

  it("shows in the tutorial just what the lint rules report and suggest", () => {
    const [ladder, generic] = codeBlocks("docs/tutorial.md").map(({ code }) => code);
    const { deadRungs, rewriteAll } = using(plugin);
    const lines = ladder.split("\n");
    const [{ line }] = deadRungs(ladder);
    expect(lines[line - 1]).to.include("AggregateError");
    lines.splice(line - 2, 0, ...lines.splice(line - 1, 1));
    expect(rewriteAll(lines.join("\n"), "file.js", null).code).to.equal(generic);
  });
});

describe("every public name", () => {
  let checker, exported, exportedNames;
  before(() => {
    const entries = ["index", "mini", "operations", "protocols", "decorators"].map((name) =>
      join(root, `dist/cjs/${name}.d.ts`),
    );
    const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [] });
    checker = program.getTypeChecker();
    const symbols = entries.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
    );
    exportedNames = symbols.map(({ name }) => name);
    exported = symbols.map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    );
    expect(exported).to.have.length.above(30);
  });

  it("has a doc comment", () => {
    const bare = exported.filter((symbol) => !symbol.getDocumentationComment(checker).length);
    expect(bare.map(({ name }) => name)).to.deep.equal([]);
  });

  it("is in the reference, with every member and option", () => {
    const membersOf = (symbol) =>
      checker.getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol)).map(({ name }) => name);
    const described = exported.filter(({ name }) =>
      /Options|Configuration|Explanation|Step|Error$|^Protocol$/.test(name),
    );
    const [, options] = /It takes: (.*)\./.exec(
      thrownBy(() => singledispatch({ unknown: 1 })).message,
    );
    // These are for the compiler to write, and no user needs to look them up.
    const forDeclarations = [
      readPage("lib/types/nameable.ts"),
      readPage("lib/operations/index.ts").split("// The compiler may write")[1],
      "ProtocolFactory",
    ].flatMap((source) => source.match(/\w+/g));
    const names = [
      ...exportedNames.filter((name) => !forDeclarations.includes(name)),
      ...described
        .flatMap(membersOf)
        .filter((name) => /^[a-z]/.test(name) && !/^(message|stack|cause)$/.test(name)),
      ...options.split(", "),
      ...[singledispatch(), protocol, plugin, plugin.rules, plugin.configs].flatMap(Object.keys),
      ...Object.keys(plugin.rules["prefer-generic"].meta.schema[0].properties),
      "registry",
    ];
    const rows = readPage("docs/api.md")
      .split("\n")
      .filter((line) => line.startsWith("| `"))
      .join("\n");
    expect(names.filter((name) => !new RegExp(`[\`@.]${name}[\`(<:.]`).test(rows))).to.deep.equal(
      [],
    );
  });
});
