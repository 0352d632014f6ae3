import { mkdirSync, writeFileSync } from "node:fs";
import { expect } from "chai";
import { createServer } from "vite";
import { launchChromium } from "../../scripts/browsers.ts";
import { inProject } from "./support.mjs";

const plugin = (text) => `
  import { protocol, when } from "singledispatch";
  import { show } from "./show.js";

  const controller = new AbortController();
  const { signal } = controller;
  import.meta.hot.accept();
  import.meta.hot.dispose(() => controller.abort());

  show
    .register(when(Number, (n) => n > 0), () => "${text}", { signal })
    .register(protocol("Drawable", { methods: ["draw"] }), () => "${text}", { signal })
    .registerCases("type", { a: () => "${text}" }, { signal });
  globalThis.loads.push([1, { draw() {} }, { type: "a" }].map((value) => show(value)).join());`;

describe("a module that Vite reloads", () => {
  it("takes its handlers back with a signal, guards and protocols too", async () => {
    const write = (file, text) => writeFileSync(inProject(`reloading/${file}`), text);
    mkdirSync(inProject("reloading"));
    write("index.html", '<script type="module" src="/plugin.js"></script>');
    write(
      "show.js",
      `import { singledispatch } from "singledispatch";
      export const show = singledispatch(); globalThis.loads = [];`,
    );
    write("plugin.js", plugin("old"));

    const server = await createServer({
      root: inProject("reloading"),
      logLevel: "error",
      server: { host: "127.0.0.1", port: 0 },
    });
    const browser = await launchChromium();
    try {
      await server.listen();
      const page = await browser.newPage();
      const connected = page.waitForEvent("console", (line) => line.text().includes("connected"));
      await page.goto(server.resolvedUrls.local[0]);
      await connected;
      await page.waitForFunction(() => globalThis.loads?.length === 1);
      write("plugin.js", plugin("new"));
      await page.waitForFunction(() => globalThis.loads.length > 1);
      expect(await page.evaluate(() => globalThis.loads.slice(0, 2))).to.deep.equal([
        "old,old,old",
        "new,new,new",
      ]);
    } finally {
      await browser.close();
      await server.close();
    }
  });
});
