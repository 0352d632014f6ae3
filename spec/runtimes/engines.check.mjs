import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { runInThisContext } from "node:vm";
import { expect } from "chai";
import { EdgeRuntime } from "edge-runtime";
import Metro from "metro";
import checks from "./project/checks.cjs";
import { bundle, here, inProject, installed, project, reportOf, UNCOMPILED } from "./support.mjs";

describe("in an edge runtime", () => {
  it("dispatches in edge-runtime, which wraps its globals in proxies", () => {
    let report;
    const print = (text) => (report = JSON.parse(text));
    const foreign = runInThisContext(checks.FOREIGN);
    const runtime = new EdgeRuntime({
      extend: (context) => Object.assign(context, { foreign, print }),
    });
    runtime.evaluate(bundle("script.mjs", { conditions: ["edge-light"] }));
    expect(report).to.deep.equal(UNCOMPILED);
  });

  const wrangler = { conditions: ["workerd", "worker", "browser"] };
  const withNode = 'compatibilityDate = "2025-10-01", compatibilityFlags = ["nodejs_compat"]';
  const workers = {
    "dated before it had WeakRef": [wrangler, 'compatibilityDate = "2024-01-01"'],
    "with nodejs_compat, told to compile": [
      wrangler,
      `${withNode}, bindings = [(name = "COMPILE", text = "yes")]`,
    ],
    "with nodejs_compat, from a bundle made for Node": [{ platform: "node" }, withNode],
  };
  for (const [name, [options, settings]] of Object.entries(workers)) {
    it(`dispatches in workerd ${name}`, () => {
      writeFileSync(inProject("worker.js"), bundle("worker.mjs", { ...options, format: "esm" }));
      writeFileSync(
        inProject("worker.capnp"),
        `using Workerd = import "/workerd/workerd.capnp";
         const config :Workerd.Config = (services = [(name = "main", worker = (
           modules = [(name = "worker.js", esModule = embed "worker.js")], ${settings}))]);`,
      );
      const { stdout, stderr } = spawnSync(installed(".bin/workerd"), ["test", "worker.capnp"], {
        cwd: project(),
        encoding: "utf8",
      });
      expect(stdout + stderr).to.include(JSON.stringify(UNCOMPILED));
    });
  }
});

describe("in another engine", () => {
  it("dispatches in Hermes, bundled by Metro with React Native's preset", async () => {
    writeFileSync(inProject("index.js"), 'import "./script.mjs";');
    const config = Metro.mergeConfig(await Metro.loadConfig({ cwd: project() }), {
      projectRoot: project(),
      watchFolders: [project(), here],
      cacheStores: [],
      maxWorkers: 1,
      reporter: { update() {} },
      resolver: {
        useWatchman: false,
        nodeModulesPaths: [installed("")],
        unstable_conditionNames: ["react-native"],
      },
      transformer: {
        babelTransformerPath: installed("@react-native/metro-babel-transformer/src/index.js"),
      },
    });
    const { code } = await Metro.runBuild(config, {
      entry: "index.js",
      platform: "android",
      minify: true,
    });
    writeFileSync(inProject("native.js"), code);
    const system = { linux: "linux64", darwin: "osx" }[process.platform];
    const hermes = installed(`hermes-engine-cli/${system}-bin/hermes`);
    expect(reportOf(hermes, "-w", "native.js")).to.deep.equal(UNCOMPILED);
  });
});
