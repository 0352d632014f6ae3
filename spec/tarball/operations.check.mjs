// A core with a set of operations, three plug-ins of which one is built on another, and an application
// that adds an operation. Each package sees only the declarations that the others have built.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { buildPackage, projectWith, runIn } from "../support/install.js";
import { root } from "../support/processes.js";
import { WAYS } from "./ways.mjs";

describe("a set of operations, across built packages", () => {
  let project;
  before(() => (project = projectWith()));
  after(() => rmSync(project, { recursive: true }));

  for (const [way, [compiler, options, change]] of Object.entries(WAYS)) {
    describe(`with ${way}`, () => {
      const read = (name) =>
        change(readFileSync(join(root, `spec/tarball/operations/${name}.ts`), "utf8"));
      const build = (name, source) => buildPackage(project, name, source, compiler, options);

      /** The compiler's complaints about a package without some text. */
      function without(name, pattern) {
        const source = read(name).replace(pattern, "");
        expect(source).not.to.equal(read(name));
        return build(`faulty-${name}`, source);
      }

      before(() => {
        for (const name of ["core", "money", "ranges", "tables", "app"]) {
          expect(build(name, read(name))).to.equal("");
        }
      });

      it("runs every operation with every plug-in", () => {
        const print = 'import("app").then(({ sample }) => console.log(sample))';
        expect(runIn(project, process.execPath, "--eval", print)).to.equal(
          "221: a €2.5-€2.5 ||,2\n",
        );
      });

      it("fails in the build of a plug-in that forgets an operation, at that case", () => {
        const cases = { money: "register(Money", ranges: "range: {", tables: "table: {" };
        for (const [name, opening] of Object.entries(cases)) {
          const errors = without(name, /^ +width: .*\n/m);
          const lines = read(name)
            .replace(/^ +width: .*\n/m, "")
            .split("\n");
          const at = lines.findIndex((line) => line.includes(opening)) + 1;
          expect(errors).to.match(
            new RegExp(`\\(${at},\\d+\\).*\\n?.*Property 'width' is missing`),
          );
        }
      });

      it("fails in an application that lacks a plug-in, or a case for its own operation", () => {
        const lacking = without("app", /, tables(?=\])|^ +table: .*\n/gm);
        expect(lacking).to.include("MissingHandlersFor<{");
        for (const name of ["depth", "print", "width"]) {
          expect(lacking).to.include(`${name}: Table;`);
        }
        expect(without("app", /^ +range: .*\n/m)).to.include(
          "MissingHandlersFor<{ depth: Range; }>",
        );
      });
    });
  }
});
