// Builds dist/: the compiler writes a module per source file, and Rollup joins those into a few
// files for each kind of host. Nothing is minified, so stack traces keep their names.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type OutputOptions, type Plugin, type RenderedChunk, rollup } from "rollup";
import { writingCopies } from "./copies.js";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
const compiled = join(dist, "compiled");
const cjs = join(dist, "cjs");

/** The entry points, by the name of their built file. */
const entries = {
  index: "index",
  protocols: "protocols/index",
  decorators: "decorators/index",
  mini: "mini/index",
  operations: "operations/index",
};

/** Writes the value of `TARGET` in, so that Rollup drops the code for other hosts. */
function forTarget(target: string): Plugin {
  const file = join(compiled, "hot-path/target.js");
  return {
    name: "target",
    load: (id) => (id === file ? `export const TARGET = "${target}";` : null),
  };
}

/** Rollup drops a function's "use strict", which an application's bundle may need. A call it keeps. */
const keepingStrict: Plugin = {
  name: "strict",
  transform: (code) => code.replaceAll(/^( +)"use strict";$/gm, "$1USE_STRICT();"),
  renderChunk: (code) => code.replaceAll("USE_STRICT();", '"use strict";'),
};

/** Writes out the body of `pass` wherever lib/hot-path/spelt-out-forks.ts calls it. */
const inliningPass: Plugin = {
  name: "pass",
  transform: (code) =>
    code.replaceAll(
      /\bpass\((\w+), this, count, a, b, c\)/g,
      "(count === 1 ? $1.call(this, a) : count === 2 ? $1.call(this, a, b) : $1.call(this, a, b, c))",
    ),
};

/**
 * Bundles the entry points. They share two chunks: `kernel`, with just the modules that the mini
 * entry needs, and `core`. Returns the names that each exports.
 */
async function bundle(target: string, output: OutputOptions): Promise<Map<string, string[]>> {
  const ofMini = (await rollup({ input: join(compiled, `${entries.mini}.js`) })).watchFiles;
  const build = await rollup({
    input: Object.fromEntries(
      Object.entries(entries).map(([name, path]) => [name, join(compiled, `${path}.js`)]),
    ),
    plugins: [forTarget(target), keepingStrict, inliningPass, writingCopies(target)],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const { output: files } = await build.write({
    generatedCode: "es2015",
    chunkFileNames: "[name].js",
    minifyInternalExports: false,
    // A bare import of a chunk that has no side effects makes esbuild warn.
    hoistTransitiveImports: false,
    manualChunks(id) {
      if (/((decorators|mini|operations)[\\/][\w-]+|[\\/]index)\.js$/.test(id)) return undefined;
      return ofMini.includes(id) ? "kernel" : "core";
    },
    ...output,
  });
  return new Map(files.map((file) => [file.name!, file.type === "chunk" ? file.exports : []]));
}

/**
 * A file tracer resolves the package as a bundler does, and copies what it finds. Node then looks for
 * the CommonJS files. A tracer follows this import, which nothing runs and a bundler drops.
 */
function forTracers({ isEntry, name }: RenderedChunk): string {
  return isEntry ? `function forFileTracers() { return import("../cjs/${name}.mjs"); }` : "";
}

/** `import` loads these where no bundler is at work, and so shares the instance of `require`. */
function writeWrappers(exported: ReadonlyMap<string, string[]>): void {
  for (const [name, path] of Object.entries(entries)) {
    const names = exported.get(name)!.join(", ");
    writeFileSync(join(cjs, `${name}.mjs`), `export { ${names} } from "./${name}.js";\n`);
    // The main entry exports the types that a user's declarations may name, so each entry loads it.
    for (const [extension, main] of [
      ["d.ts", "index.js"],
      ["d.mts", "index.mjs"],
    ]) {
      const load = name === "index" ? "" : `import type {} from "./${main}";\n`;
      writeFileSync(
        join(cjs, `${name}.${extension}`),
        `${load}export * from "./types/${path}.js";\n`,
      );
    }
  }
}

/** The lint rules are one file that shares nothing with the rest. `require` gives the plug-in itself. */
async function bundlePlugin(): Promise<void> {
  const build = await rollup({ input: join(compiled, "eslint/index.js") });
  // Node reads this dead code to learn which names `import` may take, as the types promise.
  const footer = "0 && (module.exports = { meta, rules, configs });";
  await build.write({
    file: join(cjs, "eslint.js"),
    format: "cjs",
    generatedCode: "es2015",
    footer,
  });
  const types = readFileSync(join(compiled, "eslint/index.d.ts"), "utf8");
  writeFileSync(
    join(cjs, "eslint.d.ts"),
    types.replace("export default plugin", "export = plugin"),
  );
  rmSync(join(compiled, "eslint"), { recursive: true });
}

rmSync(dist, { recursive: true, force: true });
execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", root], {
  stdio: "inherit",
});

await bundlePlugin();
await bundle("browser", { dir: join(dist, "esm") });
await bundle("server", { dir: join(dist, "node"), footer: forTracers });
await bundle("edge", { dir: join(dist, "edge") });
writeWrappers(await bundle("server", { dir: cjs, format: "cjs", esModule: true }));
const sideEffects = ["./decorators.js", "./decorators.mjs"];
writeFileSync(join(cjs, "package.json"), `${JSON.stringify({ type: "commonjs", sideEffects })}\n`);
cpSync(compiled, join(cjs, "types"), { recursive: true, filter: (path) => !path.endsWith(".js") });
rmSync(compiled, { recursive: true });
