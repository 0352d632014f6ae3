// The types as a package's author meets them: installed from the tarball, and written into declarations.
import { readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { compile, projectWith, runIn } from "../support/install.js";
import { compilers, root } from "../support/processes.js";

/** The ending of a source file, and the compiler's options. TypeScript 7 has no `node10`. */
const RESOLUTIONS = {
  "nodenext, as an ES module": ["mts", {}],
  "nodenext, as CommonJS": ["cts", {}],
  bundler: ["ts", { module: "esnext", moduleResolution: "bundler", lib: ["esnext"] }],
  node10: ["ts", { module: "commonjs", moduleResolution: "node10" }],
};

/** A module with types that no other's declarations can name. */
const PRIVATE = `import { protocol } from "singledispatch";
  interface Money { cents: number; currency: "EUR" | "USD"; format(): string }
  export const isMoney = (value: unknown): value is Money => "cents" in Object(value);
  export const Priced = protocol<Money>("Priced", { properties: ["cents"] });
  /** @internal */
  export class Secret { code = 0; }`;

const LIBRARY = `import { singledispatch, when } from "singledispatch";
  import { isMoney, Priced, Secret } from "./private.js";
  const size = () => singledispatch<(value: unknown) => number>();
  export const guarded = size().register(when(isMoney), (money) => money.cents);
  export const priced = size().register(Priced, (money) => money.cents);
  export const stripped = size().register(Secret, (secret) => secret.code);
  export function local() {
    class Local { depth = 0; }
    return size().register(Local, ({ depth }) => depth);
  }`;

const USER = `import { singledispatch } from "singledispatch";
  import { guarded, local, priced, stripped } from "./out/library.js";
  type Money = { cents: number; currency: "EUR"; format(): string };
  const size = singledispatch<(value: Money | { code: number } | { depth: number }) => number>();
  size.extend().use([guarded, stripped, local()]).exhaustive();
  size.extend().use([priced, stripped, local()]).exhaustive();
  // @ts-expect-error money is missing
  size.extend().use([stripped, local()]).exhaustive();`;

const IMMUTABLE = `import { List, Map } from "immutable";
  import { singledispatch } from "singledispatch";
  declare const console: { log(text: string): void };
  const lists = singledispatch<(value: List<number> | Map<string, number>) => number>()
    .register(List, (list) => list.get(0, 0));
  // @ts-expect-error maps are missing
  lists.exhaustive();
  const first = lists.register(Map, (map) => map.get("a", 0)).exhaustive();
  const size = singledispatch((_value: unknown) => -1)
    .register(List, (list: List<unknown>) => list.size)
    .register(Map, (map) => map.size);
  console.log([first(List([7])), first(Map<string, number>([["a", 8]])), size(List("ab")), size(Map()), size([])].join());`;

describe("the types, installed from the tarball", () => {
  let project;
  const write = (file, text) => writeFileSync(join(project, file), text);
  before(() => {
    project = projectWith();
    const [from, to] = [root, project].map((folder) => join(folder, "node_modules/immutable"));
    symlinkSync(from, to, "junction");
  });
  after(() => rmSync(project, { recursive: true }));

  for (const [age, compiler] of Object.entries(compilers)) {
    for (const [name, [ending, options]] of Object.entries(RESOLUTIONS)) {
      if (name === "node10" && age === "current") continue;
      it(`let a package export all that it makes, by entry points alone, under ${name} in the ${age} TypeScript`, () => {
        const fixtures = ["exports", "exported-helpers", "operations"];
        for (const one of fixtures) {
          const fixture = join(root, `spec/types/fixtures/${one}.ts`);
          write(
            `${one}.${ending}`,
            readFileSync(fixture, "utf8").replace(/^.*\btypeOf\b.*$/gm, ""),
          );
        }
        const sources = fixtures.map((one) => `${one}.${ending}`);
        compile(project, compiler, sources, { declaration: true, ...options });
        const written = fixtures.map((one) => `out/${one}.d.${ending}`);
        for (const file of written) {
          expect(readFileSync(join(project, file), "utf8"))
            .to.include("Generic<")
            .and.not.match(/\bany\b|node_modules|\/dist\/|\/internal\//);
        }
        compile(project, compiler, written, { noEmit: true, ...options });
      });
    }

    it(`let a package export chains whose keys it cannot name, in the ${age} TypeScript`, () => {
      write("private.ts", PRIVATE);
      write("library.ts", LIBRARY);
      write("user.ts", USER);
      compile(project, compiler, ["library.ts"], { declaration: true, stripInternal: true });
      compile(project, compiler, ["user.ts"], { noEmit: true });
    });

    it(`take Immutable's List and Map as keys, in the ${age} TypeScript`, () => {
      write("collections.ts", IMMUTABLE);
      compile(project, compiler, ["collections.ts"], { lib: ["es2022"] });
      expect(runIn(project, process.execPath, "out/collections.js")).to.equal("7,8,2,0,-1\n");
    });
  }
});
