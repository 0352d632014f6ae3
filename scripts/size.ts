// Bundles the built package as an application would, and holds it under a ceiling on its size.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const KB = 1024;
const bundles: [name: string, source: string, ceiling: number, platform?: "node"][] = [
  [
    "a bare import",
    'import "singledispatch"; import "singledispatch/protocols"; import "singledispatch/decorators"; import "singledispatch/mini";',
    0,
  ],
  ["import { singledispatch }", 'export { singledispatch } from "singledispatch";', 21.25 * KB],
  ["the same, for Node", 'export { singledispatch } from "singledispatch";', 30.5 * KB, "node"],
  ["singledispatch/mini", 'export * from "singledispatch/mini";', 8.75 * KB],
  ["singledispatch/mini, for Node", 'export * from "singledispatch/mini";', 10.75 * KB, "node"],
  [
    "everything",
    'export * from "singledispatch"; export * from "singledispatch/protocols"; export * from "singledispatch/decorators";',
    28.75 * KB,
  ],
];

for (const [name, contents, budget, platform] of bundles) {
  const [{ contents: code }] = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    platform,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  }).outputFiles;
  const size = code.length && gzipSync(code, { level: 9 }).length;
  console.log(`${name}: ${size} bytes minified and gzipped, of at most ${budget}`);
  if (size > budget) process.exitCode = 1;
}
