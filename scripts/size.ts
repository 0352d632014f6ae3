// Bundles the built package as an application would, and holds it under a ceiling on its size.
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const KB = 1024;

function sizeOf(contents: string, platform?: "node"): number {
  const [{ contents: code }] = buildSync({
    stdin: { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) },
    platform,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  }).outputFiles;
  return code.length && gzipSync(code, { level: 9 }).length;
}

const each = (statement: string, ...paths: string[]): string =>
  paths.map((path) => `${statement} "singledispatch${path}";`).join("");

const MAIN = 'export { singledispatch } from "singledispatch";';
const MINI = each("export * from", "/mini");
const addedTo = (program: string): number =>
  sizeOf(program + each("export * from", "/operations")) - sizeOf(program);

const sizes: [name: string, size: number, ceiling: number][] = [
  ["a bare import", sizeOf(each("import", "", "/protocols", "/mini", "/operations")), 0],
  ["import { singledispatch }", sizeOf(MAIN), 28.5 * KB],
  ["the same, for Node", sizeOf(MAIN, "node"), 28.5 * KB],
  ["singledispatch/mini", sizeOf(MINI), 12.5 * KB],
  ["singledispatch/mini, for Node", sizeOf(MINI, "node"), 12.5 * KB],
  [
    "mini with when and protocol",
    sizeOf(`${MINI} export { when, protocol } from "singledispatch";`),
    21.25 * KB,
  ],
  ["isInstance alone", sizeOf('export { isInstance } from "singledispatch";'), 6.25 * KB],
  ["what operations add to the main entry", addedTo(MAIN), 2.5 * KB],
  ["what operations add to mini", addedTo(MINI), 2.5 * KB],
  [
    "the main entry, protocols and decorators",
    sizeOf(each("export * from", "", "/protocols", "/decorators")),
    37.75 * KB,
  ],
];

for (const [name, size, ceiling] of sizes) {
  console.log(`${name}: ${size} bytes minified and gzipped, of at most ${ceiling}`);
  if (size > ceiling) process.exitCode = 1;
}
