import { once } from "node:events";
import { createServer } from "node:http";
import { expect } from "chai";
import checks from "./project/checks.cjs";
import { bundle, COMPILED, launchChromium, UNCOMPILED } from "./support.mjs";

describe("in Chromium, with an iframe's values and an element whose id is Deno", () => {
  let browser, server;
  before(async () => {
    const page = (script) =>
      `<!doctype html><p id="Deno"></p><iframe src="/frame"></iframe><script src="${script}"></script>`;
    const files = {
      "/strict": page("/page.js"),
      "/open": page("/page.js"),
      "/strict-server-build": page("/server-build.js"),
      "/page.js": bundle("page.mjs", { minify: true }),
      "/server-build.js": bundle("page.mjs", { platform: "node", format: "iife" }),
      "/frame": '<!doctype html><script src="/frame.js"></script>',
      "/frame.js": `globalThis.foreign = ${checks.FOREIGN};`,
    };
    server = createServer(({ url }, response) => {
      response.setHeader("Content-Type", url.endsWith(".js") ? "text/javascript" : "text/html");
      if (url.startsWith("/strict")) {
        response.setHeader("Content-Security-Policy", "default-src 'self'");
      }
      response.end(files[url]);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await launchChromium();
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
    for (const path of ["/strict", "/strict-server-build"]) {
      expect(await visit(path)).to.deep.equal({ ...UNCOMPILED, violations: 0 });
    }
  });

  it("falls back after one attempt when told to compile under that policy", async () => {
    expect(await visit("/strict", { compile: true })).to.deep.equal({
      failures: [],
      attempts: 1,
      violations: 1,
    });
  });

  it("dispatches with generated code where the page allows it", async () => {
    expect(await visit("/open", { compile: true })).to.deep.equal({ ...COMPILED, violations: 0 });
  });
});
