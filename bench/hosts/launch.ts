// Starts each row afresh, in Node or in a browser.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import swc from "@swc/core";
import { type BuildOptions, buildSync } from "esbuild";
import { minify } from "terser";
import { type BrowserName, resultIn, versionOf } from "../../scripts/browsers.js";
import { freshPrograms, type Program } from "../fresh-start.js";
import { FILES } from "../row.js";
import { FRESH } from "../rows/index.js";
import type { Job } from "../suite.js";
import { interleave } from "../timing.js";

export interface Host {
  readonly name: string;
  run(job: Job): Promise<unknown>;
}

const here = fileURLToPath(new URL(".", import.meta.url));

function bundle(entry: string, options: BuildOptions): string {
  const outfile = join(here, "../../.scratch/bench", `${entry}.js`);
  buildSync({ entryPoints: [join(here, `${entry}.ts`)], outfile, bundle: true, ...options });
  return outfile;
}

function output(command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

/** Each timing is a process, which starts from a file as programs do, and prints its nanoseconds. */
function inNewProcesses(command: string, job: Job): unknown {
  const trials = freshPrograms(job).map(({ name, imports, body }, index) => {
    const file = join(here, `../../.scratch/bench/fresh-${index}.mjs`);
    const load = imports ? `const ${imports[1]} = await import("${imports[0]}");` : "";
    const end = "const taken = performance.now() - start; console.log(1e6 * taken);";
    writeFileSync(file, `const start = performance.now(); ${load} ${body} ${end}`);
    return [name, () => Number(output(command, file))];
  });
  return interleave(Object.fromEntries(trials));
}

/** A program with its library, as an application's bundle would have them. */
function bundled({ imports, body }: Program): string {
  const names = imports?.[1].replaceAll(": ", " as ").replace(/^\w+$/, "* as $&");
  const contents = `${imports ? `import ${names} from "${imports[0]}";` : ""} ${body}`;
  const options = { bundle: true, minify: true, write: false, tsconfigRaw: {} } as const;
  return buildSync({ stdin: { contents, resolveDir: here }, ...options }).outputFiles[0].text;
}

/** Node, or the runtime at this path, which must take Node's arguments. */
export function server(command = process.execPath): Host {
  const worker = bundle("node", { platform: "node", format: "esm", packages: "external" });
  const name =
    'process.versions.bun ? "Bun " + process.versions.bun : "Node " + process.versions.node';
  return {
    name: output(command, "--print", name),
    run: async (job) =>
      job.name === FRESH
        ? inNewProcesses(command, job)
        : JSON.parse(output(command, worker, JSON.stringify(job))),
  };
}

export const minifiers: Record<string, (code: string) => Promise<string>> = {
  esbuild: async (code) => code,
  terser: async (code) => (await minify(code)).code!,
  swc: async (code) => (await swc.minify(code, { compress: true, mangle: true })).code,
};

/** Minified, not strict, and with the `var`s that esbuild leaves, as an application's bundle may be. */
function scriptFor(entry: string, minifier: string, options: BuildOptions = {}): Promise<string> {
  const settings = {
    minify: minifier === "esbuild",
    conditions: ["module", "worker"],
    tsconfigRaw: {},
  };
  return minifiers[minifier](readFileSync(bundle(entry, { ...settings, ...options }), "utf8"));
}

export async function browser(
  name: BrowserName,
  minifier: string,
  against?: string,
): Promise<Host> {
  const data = FILES.map((file) => [`/${file}`, readFileSync(createRequire(here).resolve(file))]);
  const built = (file: string): string => resolve(against!, "dist/esm", file);
  const alias = against && {
    singledispatch: built("index.js"),
    "singledispatch/decorators": built("decorators.js"),
    "singledispatch/mini": built("mini.js"),
  };
  const files = {
    ...Object.fromEntries(data),
    "/other.js": alias ? await scriptFor("other", minifier, { alias }) : "",
    "/page.js": await scriptFor("page", minifier),
  };
  // These two give the page a finer clock.
  const headers = {
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Embedder-Policy": "require-corp",
  };
  return {
    name: versionOf(name),
    async run(job) {
      const scripts =
        job.name === FRESH && freshPrograms(job).map((one) => [one.name, bundled(one)]);
      const page = `<!doctype html><body><script src="/other.js"></script><script src="/page.js"></script>
        <script>report(${JSON.stringify(job)})</script>`;
      const result = await resultIn(
        name,
        { ...files, "/": page, "/scripts": JSON.stringify(scripts) },
        headers,
      );
      if (typeof result === "string") throw new Error(result);
      return result;
    },
  };
}
