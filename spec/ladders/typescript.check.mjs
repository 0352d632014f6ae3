// Unlike the other checks here, this one runs the plug-in from its source, and so counts for coverage.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { expect } from "chai";
import plugin from "singledispatch/eslint";
import ts from "typescript";
import { codeBlocks } from "../support/code-blocks.js";
import { runIn } from "../support/install.js";
import { using } from "../support/lint.js";
import { compilers } from "../support/processes.js";
import { project } from "./support.mjs";
import {
  errorsIn,
  isAboutMissingCase,
  withNewMembers,
  withNewMembersInGenerics,
} from "./typed.mjs";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.ts`, import.meta.url), "utf8");

let folders = 0;
function folderWith(source, name = "index.ts") {
  const folder = join(project(), `typed-${folders++}`);
  mkdirSync(folder);
  writeFileSync(join(folder, name), source);
  writeFileSync(join(folder, "remote.ts"), fixture("remote"));
  return folder;
}

describe("prefer-generic, on TypeScript", () => {
  let rules;
  before(() => (rules = using(plugin, { parser })));

  for (const [age, compiler] of Object.entries(compilers)) {
    it(`keeps results, and compiles under the ${age} TypeScript`, () => {
      const { code, refusals } = rules.rewriteAll(fixture("rewritten"), "file.ts");
      expect(refusals).to.deep.equal([]);
      expect(code.match(/singledispatch</g)).to.have.length(17);
      expect(code)
        .to.include("export const text = singledispatch<")
        .and.include("[Kind.Plain]: (message) =>")
        .and.not.match(/never|unreachable\(|prefer\(/i);
      const options = {
        declaration: true,
        noUnusedParameters: true,
        noUnusedLocals: true,
        outDir: "out",
      };
      const [before, after] = [fixture("rewritten"), code].map((source) => {
        const folder = folderWith(source);
        expect(errorsIn(folder, options, compiler), source).to.deep.equal([]);
        return runIn(folder, process.execPath, "out/index.js");
      });
      expect(after).to.equal(before);
    });
  }

  it("leaves a new member of a union an error wherever it was one", () => {
    const source = fixture("rewritten");
    const errorsFor = (code) => errorsIn(folderWith(code), { noEmit: true });
    const before = errorsFor(withNewMembers(source, rules.ladders(source, "file.ts")).code);
    const after = errorsFor(withNewMembersInGenerics(rules.rewriteAll(source, "file.ts").code));
    expect(before.filter(isAboutMissingCase)).to.have.length(8);
    expect(after.filter((error) => error.includes("MissingHandlersFor"))).to.have.length(8);
  });

  it("asks the type checker where the parser has one", () => {
    const source = fixture("needs-types");
    expect(rules.rewriteAll(source, "file.ts").count).to.equal(0);
    const folder = folderWith(source);
    const filePath = join(folder, "index.ts");
    const program = ts.createProgram([filePath], {
      strict: true,
      module: ts.ModuleKind.NodeNext,
      types: [],
    });
    program.getTypeChecker();
    const typed = {
      parseForESLint: (text, options) =>
        parser.parseForESLint(text, { ...options, filePath, programs: [program] }),
    };
    const reports = using(plugin, { parser: typed }).ladders(source, "file.ts");
    expect(reports).to.have.length(2);
    for (const { suggestions } of reports) {
      const { range, text } = suggestions[0].fix;
      expect(text).to.include(".exhaustive()");
      expect(
        errorsIn(folderWith(source.slice(0, range[0]) + text + source.slice(range[1])), {
          noEmit: true,
        }),
      ).to.deep.equal([]);
    }
  });

  it("makes the very rewrite that the rule's page shows", () => {
    const { code } = codeBlocks("docs/lint.md").find(({ language }) => language === "diff");
    const side = (mark) =>
      code
        .split("\n")
        .filter((line) => line.startsWith(mark))
        .map((line) => line.slice(1))
        .join("\n");
    expect(rules.rewriteAll(side("-"), "file.ts", null).code).to.equal(side("+"));
  });

  it("annotates an exported generic where it is told of isolatedDeclarations", () => {
    const parserOptions = { isolatedDeclarations: true };
    const source = `export function f(n: number, x: unknown): number { if (x === 1) return n; if (x === 2) return 2; if (x === 3) return 3; return 0; }`;
    const options = { isolatedDeclarations: true, declaration: true, outDir: "out" };
    const [plain, told] = [rules, using(plugin, { parser, parserOptions })].map(({ rewriteAll }) =>
      errorsIn(folderWith(rewriteAll(source, "file.ts").code), options),
    );
    expect(plain.join()).to.include("TS9010");
    expect(told).to.deep.equal([]);
  });

  it("removes a helper that only the dropped fallback used, and nothing else", () => {
    const ladder = `export function f(x: 1 | 2 | 3): string { switch (x) { case 1: return String(x); case 2: return ""; case 3: return ""; default: return assertNever(x); } }\n`;
    const ours = 'import { literal, singledispatch } from "singledispatch";\n';
    const heads = {
      'import { assertNever } from "a";\n': ours,
      'import { assertNever } from "a";\nimport "b";\n': `import "b";\n${ours}`,
      'import { b, assertNever } from "a";\n': `import { b } from "a";\n${ours}`,
      'import { assertNever, b } from "a";\n': `import { b } from "a";\n${ours}`,
      "/** Throws. */\nconst assertNever = (x: never): never => x;\n": `${ours}\n`,
      "export const assertNever = (x: never): never => x;\n": `${ours}\nexport const assertNever = (x: never): never => x;\n`,
    };
    for (const [before, after] of Object.entries(heads)) {
      const { code } = rules.rewriteAll(before + ladder, "file.ts");
      expect(code.split("export const f")[0]).to.equal(after);
    }
  });

  it("offers nothing in a file that has export =, where it could not import", () => {
    const source = `function f(x: unknown): number { if (x === 1) return x; if (x === 2) return 2; if (x === 3) return 3; return 0; }\nexport = f;`;
    expect(rules.rewriteAll(source, "file.cts").refusals.join()).to.include("no way to import");
  });

  it("knows TypeScript by its annotations, whatever the file is called", () => {
    expect(rules.rewriteAll(fixture("refused"), "file.js").count).to.equal(0);
  });

  it("offers nothing where it cannot show that the result compiles", () => {
    const { count, refusals } = rules.rewriteAll(fixture("refused"), "file.ts");
    expect([count, refusals.length]).to.deep.equal([
      0,
      fixture("refused").match(/^export /gm).length,
    ]);
  });

  it("finds a dead rung through x! and a cast", () => {
    for (const subject of ["x!", "(x as Error)"]) {
      const code = `function f(x?: Error) { if (x instanceof Error) return; if (${subject} instanceof TypeError) return; }`;
      expect(rules.deadRungs(code, "file.ts")).to.have.length(1);
    }
  });
});
