// Follows the manual, in a project that has installed the tarball.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { codeBlocks } from "../support/code-blocks.js";
import { runIn } from "../support/install.js";
import { compilers, root, tsc } from "../support/processes.js";
import { installed, project } from "./support.mjs";

const ladder = (type, result) => `export function size(value${type})${result} {
  if (value === null) return 0;
  if (typeof value === "string") return value.length;
  if (value instanceof Map) return value.size;
  if (value instanceof Error) return 1;
  if (value instanceof Date) return 2;
  return -1;
}
export const isText = (value${type}) => typeof value === "string" ? 1 : value === "" ? 2 : 3;
`;
const SOURCES = { "plain.js": ladder("", ""), "typed.mts": ladder(": unknown", ": number") };

describe("the manual's set-up", () => {
  let folder;
  const run = (command, ...args) => spawnSync(command, args, { cwd: folder, encoding: "utf8" });
  const configuration = (name) =>
    codeBlocks("docs/lint.md").find(({ code }) => code.startsWith(`// ${name}\n`)).code;
  before(() => {
    folder = join(project(), "set-up");
    mkdirSync(join(folder, "node_modules"), { recursive: true });
    for (const name of ["@typescript-eslint", "eslint"]) {
      symlinkSync(installed(name), join(folder, "node_modules", name));
    }
    for (const name of ["eslint.config.mjs", ".oxlintrc.json"]) {
      writeFileSync(join(folder, name), configuration(name));
    }
    for (const [name, code] of Object.entries(SOURCES)) writeFileSync(join(folder, name), code);
  });

  it("works in ESLint, on JavaScript and TypeScript", () => {
    const { stdout, stderr } = run(
      installed(".bin/eslint"),
      "--format",
      "json",
      ...Object.keys(SOURCES),
    );
    expect(stderr).to.equal("");
    const found = JSON.parse(stdout).map(({ messages }) =>
      messages.map(({ ruleId, severity, suggestions }) => [ruleId, severity, suggestions?.length]),
    );
    const expected = [
      ["singledispatch/prefer-generic", 1, 1],
      ["singledispatch/no-dead-rung", 2, undefined],
    ];
    expect(found).to.deep.equal([expected, expected]);
  });

  it("finds the bug in the tutorial's ladder, with the manual's configuration", () => {
    const [main, tutorial] = ["tutorial", "lint"].map(
      (page) => codeBlocks(`docs/${page}.md`)[0].code,
    );
    writeFileSync(join(folder, "main.mjs"), main);
    writeFileSync(join(folder, "tutorial.config.mjs"), tutorial);
    const { stdout } = run(installed(".bin/eslint"), "-c", "tutorial.config.mjs", "main.mjs");
    expect(stdout).to.match(/5:\d+ +error .*no-dead-rung/);
  });

  it("gives a configuration that ESLint's own types accept", () => {
    const source = `import { defineConfig } from "eslint/config"; import singledispatch from "singledispatch/eslint";
      export default defineConfig(singledispatch.configs.recommended, { plugins: { singledispatch } });`;
    writeFileSync(join(folder, "config.ts"), source);
    const flags = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext", "config.ts"];
    expect(runIn(folder, process.execPath, ...tsc(compilers.current, ...flags))).to.equal("");
  });

  it("works in oxlint, on JavaScript and TypeScript, with the same rewrite", () => {
    const oxlint = join(root, "node_modules/.bin/oxlint");
    const { stdout, stderr } = run(oxlint, "--format", "unix", ...Object.keys(SOURCES));
    expect(stderr).to.equal("");
    for (const name of Object.keys(SOURCES)) {
      const lines = stdout.split("\n").filter((line) => line.startsWith(name));
      expect(
        lines.map((line) => /singledispatch\(([\w-]+)\)/.exec(line)?.[1]).sort(),
        stdout,
      ).to.deep.equal(["no-dead-rung", "prefer-generic"]);
    }

    const reports = JSON.parse(
      run(installed(".bin/eslint"), "--format", "json", ...Object.keys(SOURCES)).stdout,
    );
    run(oxlint, "--fix-suggestions", ...Object.keys(SOURCES));
    for (const { filePath, source, messages } of reports) {
      const { range, text } = messages[0].suggestions[0].fix;
      expect(readFileSync(filePath, "utf8")).to.equal(
        source.slice(0, range[0]) + text + source.slice(range[1]),
      );
    }
  });
});
