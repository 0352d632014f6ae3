import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import commonmark from "commonmark-spec";
import { projectWith, runIn } from "../support/install.js";
import { compilers, root, tsc } from "../support/processes.js";

const modules = join(root, "node_modules");
const ENTRIES = { main: "singledispatch", mini: "singledispatch/mini" };

/** The specification of CommonMark, and the READMEs of the packages that define its extensions. */
const files = [
  "commonmark-spec/spec.txt",
  ...["table", "footnote", "strikethrough"].map(
    (name) => `micromark-extension-gfm-${name}/readme.md`,
  ),
];
const documents = [
  ...files.map((file) => readFileSync(join(modules, file), "utf8")),
  ...commonmark.tests.map(({ markdown }) => markdown.replaceAll("→", "\t")),
  "| a |\n|:-:|\n| ~~b~~[^c] |\n\n[^c]: d\n",
];

/** Prints what differs from the references, and writes down all that the operations give. */
const RENDER = `import { readFileSync, writeFileSync } from "node:fs";
  import { toString } from "mdast-util-to-string";
  import { toHtml } from "./core.js";
  import { gfm } from "./gfm.js";
  import { byMicromark, parse } from "./micromark.js";
  import { pageOf } from "./page.js";
  import { counts } from "./counting.js";
  import { site } from "./site.js";
  const nodesIn = (node: object): number =>
    "children" in node && Array.isArray(node.children) ? node.children.reduce((sum, child) => sum + nodesIn(child), 1) : 1;
  const documents: string[] = JSON.parse(readFileSync("../documents.json", "utf8"));
  const results = documents.map((markdown) => {
    const tree = parse(markdown);
    const html = toHtml(tree, gfm.html);
    if (html.trimEnd() !== byMicromark(markdown).trimEnd()) console.log("HTML:", markdown.slice(0, 80));
    if (gfm.text(tree) !== toString(tree)) console.log("text:", markdown.slice(0, 80));
    const marked = toHtml(tree, site.html);
    const bare = marked.replace(/ data-position="[^"]+"/g, "").replace(/(<h\\d) id="[^"]*">/g, "$1>");
    if (bare !== html) console.log("stacked:", markdown.slice(0, 80));
    const before = counts.text;
    site.text(tree);
    if (counts.text - before !== nodesIn(tree)) console.log("counted:", markdown.slice(0, 80));
    return [html, marked, site.links(tree, pageOf(tree)), { ...counts }];
  });
  writeFileSync("out.json", JSON.stringify(results));`;

describe("the Markdown example with its plug-ins, installed from the tarball", () => {
  let project;
  before(() => {
    project = projectWith();
    writeFileSync(join(project, "documents.json"), JSON.stringify(documents));
    for (const name of readdirSync(modules).filter((one) =>
      /^(mdast|micromark|@types)/.test(one),
    )) {
      symlinkSync(join(modules, name), join(project, "node_modules", name), "junction");
    }
  });
  after(() => rmSync(project, { recursive: true }));

  it("compiles on either entry, where real documents give the same HTML and text as the references", () => {
    const [main, mini] = Object.entries(ENTRIES).map(([name, entry]) => {
      const folder = join(project, name);
      cpSync(join(project, "node_modules/singledispatch/examples/markdown"), folder, {
        recursive: true,
      });
      const core = readFileSync(join(folder, "core.ts"), "utf8");
      expect(core).to.include('from "singledispatch"');
      writeFileSync(join(folder, "core.ts"), core.replace('"singledispatch"', `"${entry}"`));
      writeFileSync(join(folder, "main.ts"), RENDER);
      const compilerOptions = {
        strict: true,
        module: "nodenext",
        types: ["node"],
        skipLibCheck: true,
      };
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
      runIn(folder, process.execPath, ...tsc(compilers.current, "-p", "."));
      expect(runIn(folder, process.execPath, "main.js")).to.equal("");
      return readFileSync(join(folder, "out.json"), "utf8");
    });
    expect(main).to.have.length.above(200_000);
    expect(main).to.include("<table>").and.include("<del>").and.include("data-footnotes");
    expect(main.split("data-position")).to.have.length.above(2000);
    expect(main.split('"label":')).to.have.length.above(300);
    expect(main.match(/<h\d data-position=\S+ id=/g)).to.have.length.above(100);
    expect(mini === main).to.equal(true);
  });
});
