// Takes every default suggestion in the source of three real TypeScript packages.
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import parser from "@typescript-eslint/parser";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { runIn } from "../support/install.js";
import { using } from "../support/lint.js";
import { installed, packedPlugin, project } from "./support.mjs";
import {
  errorsIn,
  isAboutMissingCase,
  withNewMembers,
  withNewMembersInGenerics,
} from "./typed.mjs";

/** None of them ships its tsconfig.json, so each gets every check that a rewrite might trip. */
const OPTIONS = {
  module: "esnext",
  moduleResolution: "bundler",
  noEmit: true,
  skipLibCheck: true,
  declaration: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
};

const withoutPosition = (error) => error.replace(/\(\d+,\d+\)|-(original|rewritten)/g, "");
const exhaustiveLadders = [];

/** The fewest suggestions that each package must get. */
const FLOORS = { zod: 1, effect: 6, "groq-js": 1 };

for (const [name, floor] of Object.entries(FLOORS)) {
  describe(`${name}, with every default suggestion taken`, () => {
    let rules, changed;
    /** A copy of the package's source, in which `edit` has changed the files that have suggestions. */
    function copy(label, edit) {
      const folder = join(project(), `${name}-${label}`);
      const filter = (path) => !/tests|benchmarks/.test(path.slice(installed(name).length));
      cpSync(installed(`${name}/src`), folder, { recursive: true, filter });
      symlinkSync(installed(""), join(folder, "node_modules"));
      for (const file of changed ?? []) writeFileSync(join(folder, file.path), edit(file));
      return folder;
    }
    let original, rewritten;
    before(() => {
      rules = using(packedPlugin(), { parser });
      original = copy("original");
      changed = readdirSync(original, { recursive: true })
        .filter((path) => path.endsWith(".ts") && !path.startsWith("node_modules"))
        .map((path) => {
          const source = readFileSync(join(original, path), "utf8");
          const reports = rules.ladders(source, "file.ts", null, null);
          return (
            reports.length && {
              path,
              source,
              reports,
              ...rules.rewriteAll(source, "file.ts", null),
            }
          );
        })
        .filter(Boolean);
      rewritten = copy("rewritten", ({ code }) => code);
    });

    it("has no new compile error", () => {
      const known = errorsIn(original, OPTIONS).map(withoutPosition);
      const count = changed.reduce((sum, file) => sum + file.count, 0);
      console.log(`    ${count} ladders rewritten, and ${known.length} errors before that`);
      expect(count).to.be.at.least(floor);
      const added = errorsIn(rewritten, OPTIONS).filter(
        (error) => !known.includes(withoutPosition(error)),
      );
      expect(added, added.slice(0, 9).join("\n")).to.have.length(0);
    });

    it("behaves as before, in work that calls its generics", () => {
      const [before, after] = [original, rewritten].map((folder) => {
        const outfile = join(folder, "out/work.cjs");
        const entryPoints = [new URL(`work/${name}.mjs`, import.meta.url).pathname];
        const alias = {
          source: folder,
          singledispatch: new URL("work/counting.mjs", import.meta.url).pathname,
          library: join(project(), "node_modules/singledispatch/dist/cjs/index.js"),
        };
        buildSync({
          entryPoints,
          outfile,
          alias,
          bundle: true,
          platform: "node",
          nodePaths: [installed("")],
          logLevel: "error",
          tsconfigRaw: {},
        });
        return runIn(folder, process.execPath, outfile).split("generics called: ");
      });
      expect(after[0]).to.equal(before[0]).and.have.length.above(100);
      expect(Number(after[1])).to.be.above(0);
    });

    it("makes a new member of a union an error wherever it was one", () => {
      const wide = new Map(
        changed.map((file) => [file, withNewMembers(file.source, file.reports)]),
      );
      const before = errorsIn(
        copy("wide", (file) => wide.get(file).code),
        OPTIONS,
      ).filter(isAboutMissingCase);
      const after = errorsIn(
        copy("wide-rewritten", ({ code }) => withNewMembersInGenerics(code)),
        OPTIONS,
      );
      for (const [{ path }, { spans }] of wide) {
        const lines = before
          .filter((error) => error.startsWith(`${path}(`))
          .map((error) => Number(/\((\d+),/.exec(error)[1]));
        const checked = spans.filter(([from, to]) =>
          lines.some((line) => from <= line && line <= to),
        );
        exhaustiveLadders.push(...checked);
        expect(
          after.filter(
            (error) => error.startsWith(`${path}(`) && error.includes("MissingHandlersFor"),
          ),
          path,
        ).to.have.length(checked.length);
      }
    });
  });
}

describe("among those packages' ladders", () => {
  it("some were exhaustive", () => expect(exhaustiveLadders).to.have.length.above(1));
});
