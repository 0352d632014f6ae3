import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import babel from "@babel/core";
import swc from "@swc/core";
import { expect } from "chai";
import { minify } from "terser";
import { build } from "vite";
import webpack from "webpack";
import { runIn } from "../support/install.js";
import {
  bundle,
  COMPILED,
  inProject,
  installed,
  project,
  runBundle,
  UNCOMPILED,
} from "./support.mjs";

const GENERATOR = /\bFunction\(/;

describe("minified", () => {
  const minifiers = {
    SWC: async (code) =>
      (await swc.minify(code, { module: true, compress: true, mangle: true })).code,
    terser: async (code) => (await minify(code, { module: true, compress: { passes: 3 } })).code,
  };
  for (const [platform, report] of Object.entries({ browser: UNCOMPILED, node: COMPILED })) {
    const options = { platform, format: "esm" };
    it(`dispatches after esbuild, for ${platform}`, () => {
      expect(runBundle(bundle("script.mjs", { ...options, minify: true }))).to.deep.equal(report);
    });
    for (const [name, shrink] of Object.entries(minifiers)) {
      it(`dispatches after ${name}, for ${platform}`, async () => {
        expect(runBundle(await shrink(bundle("script.mjs", options)))).to.deep.equal(report);
      });
    }
  }

  it("dispatches after SWC has compiled it to ES5", async () => {
    const { code } = await swc.transform(bundle("script.mjs"), { jsc: { target: "es5" } });
    expect(code).not.to.include("class extends");
    expect(runBundle(code)).to.deep.equal(UNCOMPILED);
  });

  it("dispatches after Babel has compiled the package in loose mode", () => {
    const presets = [[installed("@babel/preset-env"), { loose: true, modules: false }]];
    const folder = inProject("node_modules/singledispatch/dist/esm");
    const copy = inProject("loose");
    mkdirSync(copy);
    for (const file of readdirSync(folder)) {
      const { code } = babel.transformFileSync(join(folder, file), { presets, configFile: false });
      writeFileSync(join(copy, file), code);
    }
    const alias = Object.fromEntries(
      ["", "/mini", "/operations", "/protocols", "/decorators"].map((path) => [
        `singledispatch${path}`,
        `${copy}${path || "/index"}.js`,
      ]),
    );
    const code = bundle("script.mjs", { alias });
    expect(code).to.include("_inheritsLoose");
    expect(runBundle(code)).to.deep.equal(UNCOMPILED);
  });
});

describe("bundled", () => {
  it("dispatches, in one instance, after Vite", async () => {
    const { output } = await build({
      root: project(),
      logLevel: "error",
      build: { write: false, rollupOptions: { input: inProject("script.mjs") } },
    });
    expect(runBundle(output[0].code)).to.deep.equal(UNCOMPILED);
  });

  for (const [target, report] of Object.entries({ web: UNCOMPILED, node: COMPILED })) {
    it(`dispatches, in one instance, after webpack for ${target}`, async () => {
      const output = { path: project(), filename: "webpack.cjs", module: false };
      const entry = inProject("script.mjs");
      const stats = await promisify(webpack)({ mode: "production", target, entry, output });
      expect(stats.compilation.errors).to.deep.equal([]);
      expect(runBundle(readFileSync(inProject("webpack.cjs")), "cjs")).to.deep.equal(report);
    });
  }

  it("gives the same answers when unused protocols are dropped", () => {
    const code = bundle("iterable-alone.mjs");
    expect(code).not.to.include('"Sequence"');
    writeFileSync(inProject("shaken.mjs"), code);
    for (const file of ["iterable-alone.mjs", "shaken.mjs"]) {
      expect(runIn(project(), process.execPath, file)).to.equal("true,true,true,true\n");
    }
  });

  it("has the code generator for a browser only if configure is imported", () => {
    const exporting = (names) => {
      writeFileSync(inProject("entry.mjs"), `export { ${names} } from "singledispatch";`);
      return bundle("entry.mjs", { format: "esm", minify: true });
    };
    expect(exporting("singledispatch")).not.to.match(GENERATOR);
    expect(exporting("singledispatch, configure")).to.match(GENERATOR);
  });

  for (const condition of ["edge-light", "workerd"]) {
    it(`has no code generator for ${condition}, though configure is imported`, () => {
      const code = bundle("worker.mjs", { conditions: [condition], format: "esm", minify: true });
      expect(code).to.include("configure()").and.not.match(GENERATOR);
    });
  }
});
