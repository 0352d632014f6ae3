import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { nodeFileTrace } from "@vercel/nft";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { runIn } from "../support/install.js";
import { inProject, project } from "./support.mjs";

const subsets = (items) =>
  items.reduce((all, item) => all.flatMap((set) => [set, [...set, item]]), [[]]);

/** An app that takes every entry point by `import` and, through a package, by `require`. */
function writeApp() {
  const { exports } = JSON.parse(
    readFileSync(inProject("node_modules/singledispatch/package.json")),
  );
  const entries = Object.keys(exports)
    .filter((path) => !/eslint|internal|dist|package/.test(path))
    .map((path) => `"singledispatch${path.slice(1)}"`);
  const imports = entries.map((entry, n) => `import * as entry${n} from ${entry};`).join("\n");
  const imported = `[${entries.map((_, n) => `entry${n}`)}]`;
  writeFileSync(inProject("imports.mjs"), `${imports}\nexport default ${imported};`);
  writeFileSync(
    inProject("requires.cjs"),
    `module.exports = [${entries.map((entry) => `require(${entry})`)}];`,
  );
  writeFileSync(
    inProject("both.mjs"),
    `import imported from "./imports.mjs";
     import required from "./requires.cjs";
     const isSame = (entry, n) => Object.keys(entry).every((name) => entry[name] === required[n][name]);
     const { Iterable, Nullish } = Object.assign({}, ...required);
     console.log(imported.every(isSame) && imported[0].isInstance([], [Iterable, Nullish]));`,
  );
}

describe("the package's exports", () => {
  before(writeApp);

  for (const more of subsets(["module", "module-sync", "production", "development"])) {
    const conditions = ["node", ...more];
    it(`let Node find the files that were traced under ${conditions.join(", ")}`, async () => {
      for (const entry of ["imports.mjs", "requires.cjs", "both.mjs"]) {
        const options = { base: project(), conditions, exportsOnly: true };
        const { fileList } = await nodeFileTrace([inProject(entry)], options);
        const output = mkdtempSync(join(tmpdir(), "singledispatch-traced-"));
        try {
          for (const file of fileList) cpSync(inProject(file), join(output, file));
          expect(runIn(output, process.execPath, entry)).to.equal(
            entry === "both.mjs" ? "true\n" : "",
          );
        } finally {
          rmSync(output, { recursive: true });
        }
      }
    });
  }

  it("give a bundle one copy of the library, under every set of conditions", () => {
    const all = ["module", "node", "browser", "worker", "workerd", "edge-light", "react-native"];
    const copies = subsets(all).map((conditions) => {
      const { metafile } = buildSync({
        entryPoints: [inProject("both.mjs")],
        platform: "neutral",
        conditions,
        bundle: true,
        write: false,
        metafile: true,
      });
      const [{ inputs }] = Object.values(metafile.outputs);
      const builds = Object.keys(inputs).flatMap((file) => /dist\/\w+/.exec(file) ?? []);
      return [conditions.join(), new Set(builds).size];
    });
    expect(copies.filter(([, count]) => count !== 1)).to.deep.equal([]);
  });
});
