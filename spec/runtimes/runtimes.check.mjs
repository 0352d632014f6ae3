import { once } from "node:events";
import { copyFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { chromium } from "playwright-core";
import { projectWith, runIn } from "../support/install.js";
import { root } from "../support/processes.js";
import checks from "./checks.cjs";

const here = join(root, "spec/runtimes");
const installed = (path) => join(here, "node_modules", path);

describe("the packed package", () => {
  let project;
  before(() => {
    project = projectWith();
    for (const file of ["checks.cjs", "server.mjs", "in-jest.test.cjs", "page.mjs"]) {
      copyFileSync(join(here, file), join(project, file));
    }
  });
  after(() => rmSync(project, { recursive: true }));

  const servers = {
    "Node 20.0, which cannot require an ES module": ["node-20.0/bin/node"],
    "Node 20": ["node-20/bin/node"],
    "Node 22": ["node-22/bin/node"],
    "the newest Node": ["node-newest/bin/node"],
    Bun: [".bin/bun"],
    Deno: [".bin/deno", "run", "--allow-read", "--no-lock"],
  };
  for (const [name, [command, ...args]] of Object.entries(servers)) {
    it(`dispatches, compiles by default and loads once in ${name}`, () => {
      expect(JSON.parse(runIn(project, installed(command), ...args, "server.mjs"))).to.deep.equal({
        byDefault: { failures: [], compiled: true },
        switchedOff: { failures: [], compiled: false },
        isOneInstance: true,
      });
    });
  }

  for (const node of ["node-20", "node-newest"]) {
    it(`dispatches inside Jest on ${node}`, () => {
      const report = runIn(
        project,
        installed(`${node}/bin/node`),
        installed("jest/bin/jest.js"),
        "--json",
        "--no-cache",
      );
      expect(JSON.parse(report)).to.include({ numPassedTests: 5, numFailedTests: 0 });
    });
  }

  describe("in Chromium, with an iframe's values", () => {
    let browser, server;
    before(async () => {
      const [bundle] = buildSync({
        entryPoints: [join(project, "page.mjs")],
        bundle: true,
        minify: true,
        write: false,
      }).outputFiles;
      const page = '<!doctype html><iframe src="/frame"></iframe><script src="/page.js"></script>';
      const files = {
        "/strict": page,
        "/open": page,
        "/page.js": bundle.text,
        "/frame": '<!doctype html><script src="/frame.js"></script>',
        "/frame.js": `globalThis.foreign = ${checks.FOREIGN};`,
      };
      server = createServer(({ url }, response) => {
        response.setHeader("Content-Type", url.endsWith(".js") ? "text/javascript" : "text/html");
        if (url === "/strict") response.setHeader("Content-Security-Policy", "default-src 'self'");
        response.end(files[url]);
      });
      await once(server.listen(0, "127.0.0.1"), "listening");
      const executablePath =
        process.env.CHROMIUM ?? runIn(here, "sh", "-c", "command -v chromium").trim();
      browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
    });
    after(async () => {
      await browser?.close();
      server?.close();
    });

    async function visit(path, configuration) {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      // Through a timer, because code that the driver runs directly is exempt from the policy.
      return page.evaluate(
        (given) => new Promise((resolve) => setTimeout(() => resolve(globalThis.run(given)))),
        configuration,
      );
    }

    it("dispatches under a strict policy, which reports no violation", async () => {
      expect(await visit("/strict")).to.deep.equal({ failures: [], violations: 0 });
    });

    it("falls back after one attempt when told to compile under that policy", async () => {
      expect(await visit("/strict", { compile: true })).to.deep.equal({
        failures: [],
        violations: 1,
      });
    });

    it("dispatches with generated code where the page allows it", async () => {
      expect(await visit("/open", { compile: true })).to.deep.equal({
        failures: [],
        violations: 0,
      });
    });
  });
});
