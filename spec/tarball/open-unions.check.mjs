// A core covers a whole union, two plug-ins each merge members into it, and an application uses all
// three. Each package sees only the declarations that the others have built.
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { buildPackage, projectWith, runIn } from "../support/install.js";
import { root } from "../support/processes.js";
import { WAYS } from "./ways.mjs";

/** What the compiler is to name when each plug-in is forgotten. */
const UNIONS = {
  nodes: { first: /<(InlineMath \| Math|Math \| InlineMath)>/, second: /<Mention>/ },
  classes: { first: /<Formula>/, second: /<Mention>/ },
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

  for (const [union, missing] of Object.entries(UNIONS)) {
    for (const [way, [compiler, options, change]] of Object.entries(WAYS)) {
      it(`of ${union} is complete with both plug-ins, and the compiler names what a forgotten one has, with ${way}`, () => {
        const read = (name) =>
          change(readFileSync(join(root, "spec/tarball/open-unions", union, `${name}.ts`), "utf8"));
        for (const name of ["core", "first", "second", "app"]) {
          expect(buildPackage(project, name, read(name), compiler, options)).to.equal("");
        }
        const print = 'import("app").then(({ sample }) => console.log(sample))';
        expect(runIn(project, process.execPath, "--eval", print)).to.equal("core first second\n");

        for (const [plugIn, names] of Object.entries(missing)) {
          const forgetful = read("app").replace(`.use(${plugIn})`, "");
          const [firstLine] = buildPackage(project, "app", forgetful, compiler, options).split(
            "\n",
          );
          expect(firstLine).to.include("MissingHandlersFor").and.match(names);
        }
      });
    }
  }
});
