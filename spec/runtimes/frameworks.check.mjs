import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "chai";
import ts from "typescript-oldest";
import { runIn } from "../support/install.js";
import { here, inProject, installed, project, reportOf } from "./support.mjs";

/** Lets the project import a package that is installed here, under `name`. */
function link(name, folder = name) {
  const path = inProject(`node_modules/${name}`);
  mkdirSync(dirname(path), { recursive: true });
  rmSync(path, { force: true });
  symlinkSync(installed(folder), path);
}

/** Compiles one of frameworks/ into the project, and returns the name that it has there. */
function compile(name, experimentalDecorators, output = `${name}.mjs`) {
  const module = output.endsWith(".mjs") ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS;
  const options = { target: ts.ScriptTarget.ES2022, module, experimentalDecorators };
  const code = ts.transpile(readFileSync(join(here, `frameworks/${name}.ts`), "utf8"), options);
  writeFileSync(inProject(output), `const IS_EXPERIMENTAL = ${experimentalDecorators};\n${code}`);
  return output;
}

describe("in NestJS", () => {
  it("keeps a route and its guard, wherever they stand among the decorators", () => {
    for (const name of ["@nestjs/common", "@nestjs/core", "reflect-metadata"]) link(name);
    expect(reportOf(installed("node-22/bin/node"), compile("nest", true))).to.deep.equal({
      guarded: 403,
      innermost: 403,
      open: "pong",
    });
  });
});

for (const isExperimental of [false, true]) {
  describe(`under ${isExperimental ? "experimental" : "standard"} decorators`, () => {
    // MobX 7 has only standard decorators.
    for (const mobx of isExperimental ? ["mobx-6"] : ["mobx-6", "mobx"]) {
      it(`keeps the overloads of a store in ${mobx}`, () => {
        link("mobx", mobx);
        expect(reportOf(process.execPath, compile("mobx", isExperimental))).to.deep.equal(
          Array(2).fill("1 fallback,1 fallback"),
        );
      });
    }

    it("dispatches under SES, to a wrapped overload too", () => {
      const file = compile("locked-down", isExperimental, "locked-down-decorators.mjs");
      expect(reportOf(process.execPath, file, import.meta.resolve("ses"))).to.deep.equal([
        "number",
        "date",
        "fallback",
      ]);
    });

    it("works with Jest's spies and fake timers", () => {
      const file = compile("doubles", isExperimental, "doubles.test.cjs");
      const jest = [installed("jest/bin/jest.js"), file, "--json", "--no-cache"];
      expect(JSON.parse(runIn(project(), process.execPath, ...jest))).to.include({
        numPassedTests: 4,
        numFailedTests: 0,
      });
    });
  });
}
