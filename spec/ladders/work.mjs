// Does real work with one tool from the node_modules beside this file. It prints a digest of all
// the bytes that came out, the time, and with "count" how many generics were called.
// Arguments: the tool, the node_modules that holds the inputs, and the built library.
import { createHash } from "node:crypto";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";

const [tool, inputs, built, mode] = process.argv.slice(2);
const require = createRequire(import.meta.url);

const called = new Set();
if (mode === "count") {
  const library = require("singledispatch");
  const { singledispatch, when } = library;
  library.singledispatch = (...args) => {
    const generic = singledispatch(...args);
    const watcher = when(() => !called.add(generic));
    return generic.register(watcher, () => {}).prefer(watcher);
  };
}

const filesIn = (folder, ending = "") =>
  readdirSync(folder, { recursive: true })
    .map((file) => join(folder, file))
    .filter((file) => file.endsWith(ending) && statSync(file).isFile())
    .sort();

const jobs = {
  async *webpack() {
    const webpack = promisify(require("webpack"));
    const entry = ["esm/index.js", "esm/protocols.js", "esm/decorators.js", "cjs/eslint.js"].map(
      (file) => `./${file}`,
    );
    const configurations = [
      { mode: "production", devtool: "source-map", library: { type: "commonjs2" } },
      { mode: "production", target: "node", library: { type: "umd", name: "generics" } },
      { mode: "development", library: { type: "var", name: "generics" } },
    ];
    for (const { library, ...options } of configurations) {
      const path = mkdtempSync(join(tmpdir(), "singledispatch-webpack-"));
      const entries = Object.fromEntries(entry.map((file, index) => [index, file]));
      const stats = await webpack({
        ...options,
        context: built,
        entry: entries,
        output: { path, library },
      });
      if (stats.hasErrors()) throw new Error(stats.toString());
      for (const file of filesIn(path)) yield readFileSync(file);
      rmSync(path, { recursive: true });
    }
  },

  *eslint() {
    const { builtinRules } = require("eslint/use-at-your-own-risk");
    const rules = Object.fromEntries([...builtinRules.keys()].map((name) => [name, "error"]));
    const linter = new (require("eslint").Linter)();
    for (const file of filesIn(join(inputs, "svelte/src/compiler/phases/2-analyze"), ".js")) {
      yield JSON.stringify(linter.verify(readFileSync(file, "utf8"), { rules }));
    }
  },

  async *svelte() {
    const { compile } = await import("svelte/compiler");
    for (const file of filesIn(join(inputs, "bits-ui"), ".svelte")) {
      for (const generate of ["client", "server"]) {
        const options = {
          filename: file.slice(inputs.length),
          generate,
          dev: generate === "client",
        };
        const { js, css, warnings } = compile(readFileSync(file, "utf8"), options);
        yield JSON.stringify([js, css, warnings]);
      }
    }
  },
};

const hash = createHash("sha256");
let bytes = 0;
const start = performance.now();
for await (const output of jobs[tool]()) {
  hash.update(output);
  bytes += output.length;
}
const milliseconds = performance.now() - start;
console.log(
  JSON.stringify({ digest: hash.digest("hex"), bytes, milliseconds, called: called.size }),
);
