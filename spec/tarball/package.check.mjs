import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { codeBlocks } from "../support/code-blocks.js";
import { compile, projectWith, runIn } from "../support/install.js";
import { danglingLinks } from "../support/links.js";
import { compilers, root } from "../support/processes.js";

const node = (project, ...args) => runIn(project, process.execPath, ...args);

function expectFirstExampleToRun(project) {
  const { code, output } = codeBlocks("README.md").find((block) => block.output);
  writeFileSync(join(project, "first.ts"), code);
  compile(project, compilers.current, ["first.ts"]);
  expect(output).not.to.equal("");
  expect(node(project, "out/first.js")).to.equal(output);
}

/** Both entry points, by `import` and by `require`, type-checked and then run. */
function expectBothEntriesToRun(project) {
  const source = `import { Nullish, singledispatch } from "singledispatch";
    import { singledispatch as mini } from "singledispatch/mini";
    declare const console: { log(text: string): void };
    const large = singledispatch((_value: Date | null) => 0).register(Date, (date) => date.getTime());
    const small = mini((_value: Date | null) => 0).register(Nullish, () => 2);
    console.log([large(new Date(1)), small(null)].join());`;
  const files = ["both.mts", "both.cts"];
  for (const file of files) writeFileSync(join(project, file), source);
  compile(project, compilers.current, files, { lib: ["es2022"] });
  expect(["mjs", "cjs"].map((end) => node(project, `out/both.${end}`)).join("")).to.equal(
    "1,2\n1,2\n",
  );
}

describe("the package, installed from its tarball", () => {
  let project;
  before(() => (project = projectWith()));
  after(() => rmSync(project, { recursive: true }));

  it("runs the README's first example", () => expectFirstExampleToRun(project));

  it("runs both entry points, by import and by require", () => expectBothEntriesToRun(project));

  it("carries the manual, in which no link dangles", () => {
    expect(danglingLinks(join(project, "node_modules/singledispatch"))).to.deep.equal([]);
  });

  it("gives the lint rules to import and require, and no other entry point loads them", () => {
    const source = `
      const require = (await import("node:module")).createRequire(import.meta.url);
      for (const entry of ["", "/operations", "/protocols", "/decorators"]) require("singledispatch" + entry);
      const wasLoaded = Object.keys(require.cache).some((file) => file.endsWith("eslint.js"));
      const { default: plugin } = await import("singledispatch/eslint");
      console.log(wasLoaded, plugin === require("singledispatch/eslint"), Object.keys(plugin.rules).join());`;
    expect(node(project, "--input-type=module", "--eval", source)).to.equal(
      "false true no-dead-rung,prefer-generic\n",
    );
  });

  it("loads none of the main entry's own code for mini, and shares mini's keys and errors later", () => {
    const source = `const mini = require("singledispatch/mini");
      const files = Object.keys(require.cache).map((file) => require("node:path").basename(file));
      const main = require("singledispatch");
      console.log(files.sort().join(), ["Nullish", "NoHandlerError"].every((name) => mini[name] === main[name]));`;
    expect(node(project, "--input-type=commonjs", "--eval", source)).to.equal(
      "kernel.js,mini.js true\n",
    );
  });

  it("loads none of it for operations either, and no other entry point loads those", () => {
    const loadedBy = (...paths) =>
      node(
        project,
        "--input-type=commonjs",
        "--print",
        `${paths.map((path) => `require("singledispatch${path}");`).join("")}
        Object.keys(require.cache).map((file) => require("node:path").basename(file)).sort().join()`,
      );
    expect(loadedBy("/operations")).to.equal("kernel.js,operations.js\n");
    expect(loadedBy("", "/mini", "/protocols", "/decorators")).not.to.include("operations");
  });

  it("has lint rules that state its version, by which ESLint keeps its cache", () => {
    const source =
      'require("singledispatch/eslint").meta.version === require("singledispatch/package.json").version';
    expect(node(project, "--input-type=commonjs", "--print", source)).to.equal("true\n");
  });

  it("brings no other package with it", () => {
    const { packages } = JSON.parse(readFileSync(join(project, "package-lock.json"), "utf8"));
    expect(packages).to.have.keys("", "node_modules/singledispatch");
  });

  it("leaves the globals and their prototypes as they were, but for the decorators' Symbol.metadata", () => {
    const source = `
      const keys = (target) => Reflect.ownKeys(Object(target)).map(String);
      const builtIns = [Object, Function, Array, Map, Symbol, Error, String, Number];
      const snapshot = () => [globalThis, ...builtIns, ...builtIns.map((type) => type.prototype)].map(keys).join();
      const before = snapshot();
      for (const entry of ["", "/mini", "/operations", "/protocols"]) await import("singledispatch" + entry);
      const isUntouched = snapshot() === before;
      await import("singledispatch/decorators");
      console.log(isUntouched, typeof Symbol.metadata, snapshot().replace(",metadata", "") === before.replace(",metadata", ""));`;
    expect(node(project, "--input-type=module", "--eval", source)).to.equal("true symbol true\n");
  });
});

describe("the package, installed from a git URL", () => {
  let project;
  before(() => (project = projectWith(`git+${pathToFileURL(root)}`)));
  after(() => rmSync(project, { recursive: true }));

  it("runs the README's first example", () => expectFirstExampleToRun(project));

  it("runs both entry points, by import and by require", () => expectBothEntriesToRun(project));
});
