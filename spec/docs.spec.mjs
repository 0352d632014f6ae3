import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import ts from "typescript-oldest";
import { codeBlocks, pages, readPage } from "./support/code-blocks.js";
import { compilers, root, runNode, scratch, tsc } from "./support/processes.js";

const blocks = pages.flatMap(codeBlocks);
const programs = blocks.filter(({ isProgram }) => isProgram);

describe("the manual's programs", () => {
  let folder;
  before("compile under strict, against the built package", () => {
    folder = scratch("docs");
    programs.forEach(({ code, language }, index) =>
      writeFileSync(join(folder, `${index}.${language}`), code),
    );
    const compilerOptions = {
      strict: true,
      target: "es2022",
      module: "nodenext",
      types: ["node"],
      allowJs: true,
      rootDir: ".",
      outDir: "out",
    };
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    runNode(tsc(compilers.current, "-p", folder));
  });

  programs.forEach(({ page, line, output }, index) => {
    it(`print what ${page}:${line} shows`, () => {
      expect(runNode([join(folder, "out", `${index}.js`)])).to.equal(output);
    });
  });
});

describe("the manual", () => {
  it("has no block that escapes these tests", () => {
    const others = blocks.filter(
      ({ isProgram, language }) => !isProgram && language !== "sh" && language !== "mermaid",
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
    const slug = (heading) =>
      heading
        .toLowerCase()
        .replaceAll(/[^\w -]/g, "")
        .replaceAll(" ", "-");
    for (const page of pages) {
      for (const [link, file, anchor] of readPage(page).matchAll(
        /\]\((?!http)([^)#\s]*)(?:#([^)]+))?\)/g,
      )) {
        const target = file ? join(dirname(page), file) : page;
        expect(existsSync(join(root, target)), `${page}: ${link}`).to.equal(true);
        if (anchor) {
          expect(
            [...readPage(target).matchAll(/^#+ (.*)/gm)].map(([, heading]) => slug(heading)),
            `${page}: ${link}`,
          ).to.include(anchor);
        }
      }
    }
  });

  it("lists every page in the README", () => {
    expect(
      pages.slice(1).filter((page) => !readPage("README.md").includes(`(${page})`)),
    ).to.deep.equal([]);
  });

  it("is backed by a doc comment on every public name", () => {
    const entries = ["index", "protocols", "decorators"].map((name) =>
      join(root, `dist/cjs/${name}.d.ts`),
    );
    const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [] });
    const checker = program.getTypeChecker();
    const names = entries.flatMap((entry) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))),
    );
    const resolved = (symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const bare = names.filter(
      (symbol) => !resolved(symbol).getDocumentationComment(checker).length,
    );
    expect(names.length).to.be.above(30);
    expect(bare.map(({ name }) => name)).to.deep.equal([]);
  });
});
