// Libraries are built against each release, and their users are compiled against this version.
// `BUILD` in the environment may name another checkout to take this version's place.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect } from "chai";
import { compilers, root, spawnNode, tsc } from "../support/processes.js";
import { packageOf, RELEASES } from "./releases.mjs";

const current = process.env.BUILD ?? root;
const VERSIONS = [...RELEASES, "this version"];

/** TypeScript 7 has no `node10`, so the oldest builds the libraries, and compiles with every setting. */
const RESOLUTIONS = {
  node10: { module: "commonjs", moduleResolution: "node10" },
  node16: { module: "node16", moduleResolution: "node16" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

const top = mkdtempSync(join(tmpdir(), "singledispatch-declarations-"));

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, typeof text === "string" ? text : JSON.stringify(text));
}

/** Installs a package as pnpm does: in a store, with a link from each of those who depend on it. */
function link(folder, name, target) {
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(target, join(folder, "node_modules", name), "junction");
}

function store(project, name) {
  const folder = join(project, "node_modules/.pnpm", `${name}@1.0.0`);
  return { folder, inside: join(folder, "node_modules", name) };
}

function installLibrary(project, from) {
  const { inside } = store(project, "singledispatch");
  for (const name of ["dist", "package.json"]) {
    cpSync(join(from, name), join(inside, name), { recursive: true });
  }
  link(project, "singledispatch", inside);
  return inside;
}

/** The lines of a source that a version could compile under a resolution. */
function sourceFor(name, version, resolution) {
  const age = VERSIONS.indexOf(version);
  // The first two releases had no path to their helper types, but node10 needs none.
  const hasPaths = age > 1 || resolution === "node10";
  const isKept = (line) =>
    RELEASES.every((release, at) => at <= age || !line.includes(`// ${release}`)) &&
    (hasPaths || !line.endsWith(" internal"));
  const lines = readFileSync(join(root, "spec/released/library", name), "utf8").split("\n");
  return lines.filter(isKept).join("\n");
}

function compile(project, compiler, options) {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022"],
    types: [],
    ...options,
  };
  write(join(project, "tsconfig.json"), { compilerOptions, include: ["*.ts"] });
  return spawnNode(tsc(compiler, "-p", project), 400_000).stdout;
}

/** The declarations of the library, built against a version. */
function declarationsOf(version, resolution) {
  const project = join(top, `library-${VERSIONS.indexOf(version)}-${resolution}`);
  installLibrary(project, RELEASES.includes(version) ? packageOf(version) : current);
  write(join(project, "library.ts"), sourceFor("library.ts", version, resolution));
  const options = {
    declaration: true,
    emitDeclarationOnly: true,
    skipLibCheck: true,
    outDir: "out",
  };
  expect(compile(project, compilers.oldest, { ...options, ...RESOLUTIONS[resolution] })).to.equal(
    "",
  );
  return readFileSync(join(project, "out/library.d.ts"), "utf8");
}

describe("libraries that were built against each release, under each resolution", () => {
  const project = join(top, "user");
  const latest = [];
  before(() => {
    const installed = installLibrary(project, current);
    for (const version of VERSIONS) {
      for (const resolution of Object.keys(RESOLUTIONS)) {
        const name = `library-${version.replace(" ", "-")}-${resolution}`;
        const declarations = declarationsOf(version, resolution);
        if (!RELEASES.includes(version)) latest.push(declarations);
        const { folder, inside } = store(project, name);
        write(join(inside, "index.d.ts"), declarations);
        write(join(inside, "package.json"), { name, types: "index.d.ts" });
        link(folder, "singledispatch", installed);
        link(project, name, inside);
        const user = sourceFor("user.ts", version, resolution);
        write(join(project, `${name}.ts`), user.replace('from "library"', `from "${name}"`));
      }
    }
  });
  after(() => rmSync(top, { recursive: true }));

  it("name only entry points, where that release is this version", () => {
    const paths = new Set(latest.flatMap((text) => text.match(/"singledispatch[^"]*"/g)));
    expect([...paths]).to.have.members(['"singledispatch"']);
  });

  for (const [age, compiler] of Object.entries(compilers)) {
    for (const [resolution, options] of Object.entries(RESOLUTIONS)) {
      if (age === "current" && resolution === "node10") continue;
      for (const skipLibCheck of [true, false]) {
        it(`keep their types under ${resolution} in the ${age} TypeScript, with skipLibCheck ${skipLibCheck}`, () => {
          expect(compile(project, compiler, { ...options, skipLibCheck, noEmit: true })).to.equal(
            "",
          );
        });
      }
    }
  }
});
