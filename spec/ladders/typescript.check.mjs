import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { using } from "../support/lint.js";
import { compilers, root, tsc } from "../support/processes.js";
import { packedPlugin, project } from "./support.mjs";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}.ts`, import.meta.url), "utf8");

function compile(folder, compiler, options) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: [],
    rootDir: ".",
    ...options,
  };
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ compilerOptions, exclude: ["out"] }),
  );
  runIn(folder, process.execPath, ...tsc(compiler, "-p", "."));
}

describe("prefer-generic, on TypeScript", () => {
  let rules;
  before(() => (rules = using(packedPlugin(), { parser })));

  for (const [age, compiler] of Object.entries(compilers)) {
    it(`keeps signatures and results, and compiles under the ${age} TypeScript`, () => {
      const { code, refusals } = rules.rewriteAll(fixture("rewritten"), "file.ts");
      expect(refusals).to.deep.equal([]);
      expect(code.match(/singledispatch</g)).to.have.length(10);
      const [before, after] = [fixture("rewritten"), code].map((source, index) => {
        const folder = join(project(), `typed-${age}-${index}`);
        mkdirSync(folder);
        writeFileSync(join(folder, "index.ts"), source);
        writeFileSync(join(folder, "remote.ts"), fixture("remote"));
        compile(folder, compiler, { declaration: true, noUnusedParameters: true, outDir: "out" });
        return [
          readFileSync(join(folder, "out/index.d.ts"), "utf8"),
          runIn(folder, process.execPath, "out/index.js"),
        ];
      });
      expect(after).to.deep.equal(before);
    });
  }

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

  it("leaves Zod's own source compiling", () => {
    const folder = join(project(), "zod");
    const isWanted = (path) => !/tests|benchmarks/.test(path);
    cpSync(join(root, "node_modules/zod/src"), folder, { recursive: true, filter: isWanted });
    let rewrites = 0;
    for (const file of readdirSync(folder, { recursive: true }).filter((name) =>
      name.endsWith(".ts"),
    )) {
      const { code, count } = rules.rewriteAll(readFileSync(join(folder, file), "utf8"), "file.ts");
      writeFileSync(join(folder, file), code);
      rewrites += count;
    }
    expect(rewrites).to.be.above(0);
    compile(folder, compilers.current, { noEmit: true, skipLibCheck: true });
  });
});
