import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { compilers, spawnNode, tsc } from "../support/processes.js";
import { addPlugIns, AREA, checkOut } from "./plug-ins.mjs";
import { newProject } from "./support.mjs";

for (const [age, compiler] of Object.entries(compilers)) {
  describe(`plug-ins in packages of their own, built by the ${age} TypeScript`, () => {
    let project;
    before(() => (project = addPlugIns(newProject(), compiler)));

    for (const [plugIn, missing] of Object.entries({ circles: "Circle", squares: "Square" })) {
      it(`make the compiler name ${missing} if ${plugIn} is left out`, () => {
        const folder = checkOut(project, "shapes-app");
        const file = join(folder, "index.ts");
        writeFileSync(file, readFileSync(file, "utf8").replace(`.use(${plugIn})`, ""));
        const [firstLine] = spawnNode(tsc(compiler, "-p", folder)).stdout.split("\n");
        expect(firstLine).to.include(`MissingHandlersFor<${missing}>`);
      });
    }

    it("run from a tree-shaken, minified bundle", () => {
      const contents = 'import { sample } from "shapes-app"; report(sample());';
      const stdin = { contents, resolveDir: project };
      const [{ text }] = buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
      const reported = [];
      runInNewContext(text, { report: (value) => reported.push(value) });
      expect(reported).to.deep.equal([AREA]);
    });
  });
}
