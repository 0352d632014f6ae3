// Starts each row afresh, in Node or in another engine.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { FILES } from "../row.js";
import type { Job } from "../suite.js";

export interface Host {
  readonly name: string;
  run(job: Job): Promise<unknown>;
  close?(): Promise<void>;
}

const here = fileURLToPath(new URL(".", import.meta.url));
const paths = Object.fromEntries(FILES.map((file) => [file, createRequire(here).resolve(file)]));

function bundle(entry: string, options: BuildOptions): string {
  const outfile = join(here, "../../.scratch/bench", `${entry}.js`);
  buildSync({ entryPoints: [join(here, `${entry}.ts`)], outfile, bundle: true, ...options });
  return outfile;
}

/** Minified, not strict, and with the `var`s that esbuild leaves, as an application's may be. */
const scriptBundle = (): string =>
  bundle("script", { minify: true, conditions: ["module", "worker"], tsconfigRaw: {} });

function output(command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();
}

/** Node, or the runtime at this path, which must take Node's arguments. */
export function server(command = process.execPath): Host {
  const worker = bundle("node", { platform: "node", format: "esm", packages: "external" });
  const name =
    'process.versions.bun ? "Bun " + process.versions.bun : "Node " + process.versions.node';
  return {
    name: output(command, "--print", name),
    run: async (job) => JSON.parse(output(command, worker, JSON.stringify(job))),
  };
}

export function spiderMonkey(): Host {
  const command = process.env.SPIDERMONKEY ?? "js102";
  const script = scriptBundle();
  // The shell lacks the encoder that the MessagePack example makes as it loads. That row is not run.
  const prelude = "globalThis.TextEncoder = class {};";
  const call = (job: Job): string =>
    `print(JSON.stringify(runRow(${JSON.stringify(job)}, (file) => read(${JSON.stringify(paths)}[file]))))`;
  return {
    name: `SpiderMonkey ${output(command, "--version").replace("JavaScript-C", "")}`,
    run: async (job) => JSON.parse(output(command, "-e", prelude, "-f", script, "-e", call(job))),
  };
}

export async function browser(): Promise<Host> {
  const files: Record<string, string> = { ...paths, script: scriptBundle() };
  const site = createServer(({ url = "" }, response) => {
    // These two give the page a finer clock.
    response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
    response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    const file = files[url.slice(1)];
    response.setHeader("Content-Type", `text/${file ? "javascript" : "html"}; charset=utf-8`);
    response.end(file ? readFileSync(file) : '<!doctype html><script src="/script"></script>');
  });
  await once(site.listen(0, "127.0.0.1"), "listening");
  const executablePath = process.env.CHROMIUM ?? output("sh", "-c", "command -v chromium");
  const instance = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  const read = `(file) => { const request = new XMLHttpRequest(); request.open("GET", "/" + file, false); request.send(); return request.responseText; }`;
  return {
    name: `Chromium ${instance.version()}`,
    async run(job) {
      const page = await instance.newPage();
      await page.goto(`http://127.0.0.1:${(site.address() as AddressInfo).port}/`);
      const result = await page.evaluate(`runRow(${JSON.stringify(job)}, ${read})`);
      await page.close();
      return result;
    },
    async close() {
      await instance.close();
      site.close();
    },
  };
}
