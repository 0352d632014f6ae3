// Builds dist/esm with the compiler, and dist/cjs from that for the tools that cannot load it.
import { execFileSync } from "node:child_process";
import { cpSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const esm = join(root, "dist/esm");
const cjs = join(root, "dist/cjs");

rmSync(join(root, "dist"), { recursive: true, force: true });
execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", root], {
  stdio: "inherit",
});

// File by file, so that the three entry points share one instance of each module.
const modules = readdirSync(esm, { recursive: true }).filter((file) => file.endsWith(".js"));
buildSync({
  entryPoints: modules.map((file) => join(esm, file)),
  outdir: cjs,
  format: "cjs",
  platform: "node",
  banner: { js: '"use strict";' },
});
cpSync(esm, cjs, {
  recursive: true,
  filter: (path) => path.endsWith(".d.ts") || statSync(path).isDirectory(),
});
writeFileSync(join(cjs, "package.json"), '{ "type": "commonjs", "sideEffects": false }\n');

// A Node that cannot require ES modules imports these, and so shares the instance it requires.
for (const entry of ["index", "protocols/index", "decorators/index"]) {
  const names = Object.keys(await import(new URL(`../dist/esm/${entry}.js`, import.meta.url)));
  writeFileSync(
    join(cjs, `${entry}.mjs`),
    `export { ${names.join(", ")} } from "./index.js";\n`,
  );
}
