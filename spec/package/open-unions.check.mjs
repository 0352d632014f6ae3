// A core covers a whole union, two plug-ins each merge members into it, and an application uses all
// three. Each package sees only the declarations that the others have built.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { projectWith, runIn } from "../support/install.js";
import { compilers, root, spawnNode, tsc } from "../support/processes.js";

/** What the compiler is to name when each plug-in is forgotten. */
const UNIONS = {
  nodes: { first: /<(InlineMath \| Math|Math \| InlineMath)>/, second: /<Mention>/ },
  classes: { first: /<Formula>/, second: /<Mention>/ },
};

const inferred = (source) => source.replace(/: Handles<.*> =/, " =");
const inMini = (source) => source.replace('"singledispatch"', '"singledispatch/mini"');

/** The compiler, its options, and how the sources are changed. */
const WAYS = {
  "inferred types": [compilers.current, {}, inferred],
  "inferred types, by the oldest TypeScript": [compilers.oldest, {}, inferred],
  "inferred types, in mini": [compilers.current, {}, (source) => inMini(inferred(source))],
  isolatedDeclarations: [compilers.current, { isolatedDeclarations: true }, String],
  "isolatedDeclarations, in mini": [compilers.current, { isolatedDeclarations: true }, inMini],
};

describe("an open union, across built packages", () => {
  let project;
  before(() => {
    project = projectWith();
    for (const name of ["@types", "mdast-util-math"]) {
      const [from, to] = [root, project].map((folder) => join(folder, "node_modules", name));
      symlinkSync(from, to, "junction");
    }
  });
  after(() => rmSync(project, { recursive: true }));

  /** Compiles a package, installs it without its source, and returns the compiler's complaints. */
  function build(name, source, compiler, options) {
    const [folder, installed] = ["sources", "node_modules"].map((at) => join(project, at, name));
    const compilerOptions = {
      strict: true,
      declaration: true,
      module: "nodenext",
      target: "es2022",
      types: [],
      skipLibCheck: true,
      outDir: "dist",
      ...options,
    };
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "index.ts"), source);
    writeFileSync(
      join(folder, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: ["index.ts"] }),
    );
    const { stdout } = spawnNode(tsc(compiler, "-p", folder));
    cpSync(join(folder, "dist"), installed, { recursive: true });
    writeFileSync(
      join(installed, "package.json"),
      JSON.stringify({ name, type: "module", exports: "./index.js" }),
    );
    return stdout;
  }

  for (const [union, missing] of Object.entries(UNIONS)) {
    for (const [way, [compiler, options, change]] of Object.entries(WAYS)) {
      it(`of ${union} is complete with both plug-ins, and the compiler names what a forgotten one has, with ${way}`, () => {
        const read = (name) =>
          change(readFileSync(join(root, "spec/package/open-unions", union, `${name}.ts`), "utf8"));
        for (const name of ["core", "first", "second", "app"]) {
          expect(build(name, read(name), compiler, options)).to.equal("");
        }
        const print = 'import("app").then(({ sample }) => console.log(sample))';
        expect(runIn(project, process.execPath, "--eval", print)).to.equal("core first second\n");

        for (const [plugIn, names] of Object.entries(missing)) {
          const forgetful = read("app").replace(`.use(${plugIn})`, "");
          const [firstLine] = build("app", forgetful, compiler, options).split("\n");
          expect(firstLine).to.include("MissingHandlersFor").and.match(names);
        }
      });
    }
  }
});
