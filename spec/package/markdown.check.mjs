import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { projectWith, runIn } from "../support/install.js";
import { compilers, root, tsc } from "../support/processes.js";

const modules = join(root, "node_modules");
const ENTRIES = { main: "singledispatch", mini: "singledispatch/mini" };

/** The specification of CommonMark, and the READMEs of the packages that define its extensions. */
const documents = [
  "commonmark-spec/spec.txt",
  ...["table", "footnote", "strikethrough"].map(
    (name) => `micromark-extension-gfm-${name}/readme.md`,
  ),
].map((file) => join(modules, file));

const RENDER = `import { openSync, readFileSync, writeSync } from "node:fs";
  import { gfm } from "./gfm.js";
  import { toHtml } from "./html.js";
  import { parse } from "./micromark.js";
  import { positions } from "./positions.js";
  const out = openSync("out.html", "w");
  const extensions = "| a |\\n|:-:|\\n| ~~b~~[^c] |\\n\\n[^c]: d\\n\\n";
  for (const render of [gfm, gfm.extend().use(positions)]) {
    for (const file of process.argv.slice(2)) writeSync(out, toHtml(parse(extensions + readFileSync(file, "utf8")), render));
  }`;

describe("the Markdown example with its plug-ins, installed from the tarball", () => {
  let project;
  before(() => {
    project = projectWith();
    for (const name of readdirSync(modules).filter((one) =>
      /^(mdast|micromark|@types)/.test(one),
    )) {
      symlinkSync(join(modules, name), join(project, "node_modules", name), "junction");
    }
  });
  after(() => rmSync(project, { recursive: true }));

  it("compiles on either entry, and renders real documents alike", () => {
    const [main, mini] = Object.entries(ENTRIES).map(([name, entry]) => {
      const folder = join(project, name);
      cpSync(join(project, "node_modules/singledispatch/examples/markdown"), folder, {
        recursive: true,
      });
      const core = readFileSync(join(folder, "html.ts"), "utf8");
      expect(core).to.include('from "singledispatch"');
      writeFileSync(join(folder, "html.ts"), core.replace('"singledispatch"', `"${entry}"`));
      writeFileSync(join(folder, "main.ts"), RENDER);
      const compilerOptions = {
        strict: true,
        module: "nodenext",
        types: ["node"],
        skipLibCheck: true,
      };
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
      runIn(folder, process.execPath, ...tsc(compilers.current, "-p", "."));
      runIn(folder, process.execPath, "main.js", ...documents);
      return readFileSync(join(folder, "out.html"), "utf8");
    });
    expect(main).to.have.length.above(200_000);
    expect(main).to.include("<table>").and.include("<del>").and.include("data-footnotes");
    expect(main.split("data-position")).to.have.length.above(2000);
    expect(mini === main).to.equal(true);
  });
});
