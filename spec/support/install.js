import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { spawnNode, tsc } from "./processes.js";

/** The output of a command that must succeed. */
export function runIn(cwd, command, ...args) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: "utf8",
    timeout: 500_000,
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", NUXT_TELEMETRY_DISABLED: "1" },
  });
  expect(status, `${error ?? ""}${stdout}${stderr}`).to.equal(0);
  return stdout;
}

/**
 * A new project outside the checkout that has installed `source`, or else the tarball that
 * scripts/with-tarball.sh has named. The project starts as a copy of the folders in `templates`.
 */
export function projectWith(source = process.env.TARBALL, ...templates) {
  const folder = mkdtempSync(join(tmpdir(), "singledispatch-user-"));
  writeFileSync(join(folder, "package.json"), '{ "name": "user", "type": "module" }');
  for (const template of templates) cpSync(template, folder, { recursive: true });
  expect(source, "TARBALL in the environment").to.be.a("string");
  runIn(folder, "npm", "install", "--prefer-offline", source);
  return folder;
}

/** Writes a folder's `tsconfig.json`: a user's strict settings, and then these options. */
export function configure(folder, files, options) {
  const usual = { strict: true, target: "es2022", module: "nodenext", types: [] };
  const compilerOptions = { ...usual, ...options };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
}

/** Compiles these files of a project into its folder `out`. That must succeed. */
export function compile(project, compiler, files, options) {
  configure(project, files, { skipLibCheck: false, outDir: "out", ...options });
  runIn(project, process.execPath, ...tsc(compiler, "-p", "."));
}

/** Compiles a package, installs it without its source, and returns the compiler's complaints. */
export function buildPackage(project, name, source, compiler, options) {
  const [folder, installed] = ["sources", "node_modules"].map((at) => join(project, at, name));
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "index.ts"), source);
  configure(folder, ["index.ts"], {
    declaration: true,
    skipLibCheck: true,
    outDir: "dist",
    ...options,
  });
  const { stdout } = spawnNode(tsc(compiler, "-p", folder));
  cpSync(join(folder, "dist"), installed, { recursive: true });
  writeFileSync(
    join(installed, "package.json"),
    JSON.stringify({ name, type: "module", exports: "./index.js" }),
  );
  return stdout;
}
