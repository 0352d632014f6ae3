import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { createServer, createServerModuleRunner } from "vite";
import { launchChromium } from "../../scripts/browsers.ts";
import { inProject } from "./support.mjs";

const SHOW = `import { singledispatch } from "singledispatch";
  export const show = singledispatch(() => "fallback");
  globalThis.loads = ["show"];`;

/** It knows nothing of Vite. Each version has a guard that the other lacks. */
const plugIn = (text, number) => `
  import { protocol, when } from "singledispatch";
  import { show } from "./show.js";

  const badges = show
    .extend()
    .register(when(Number, (n) => n > 0), () => "${text}")
    .register(when(Number, (n) => n === ${number}), () => "${text}")
    .register(protocol("Drawable", { methods: ["draw"] }), () => "${text}");
  show.use(badges, { id: "badges" }).registerCases("type", { a: () => "${text}" }, { id: "cases" });`;

/** It accepts updates of what it imports, as a React or Svelte component is made to. */
const COMPONENT = `import "./plug-in.js";
  import { show } from "./show.js";
  import.meta.hot.accept();
  globalThis.loads.push([1, -1, -2, { draw() {} }, { type: "a" }].map((value) => show(value)).join());`;

const EXPECTED = ["show", "old,old,fallback,old,old", "new,fallback,new,new,new"];

/** Serves the three modules from a new folder. `check` gets the server, and a way to edit the plug-in. */
async function inVite(name, check) {
  const write = (file, text) => writeFileSync(inProject(`${name}/${file}`), text);
  mkdirSync(inProject(name));
  write("index.html", '<script type="module" src="/component.js"></script>');
  write("show.js", SHOW);
  write("component.js", COMPONENT);
  write("plug-in.js", plugIn("old", -1));
  const server = await createServer({
    root: inProject(name),
    logLevel: "error",
    server: { host: "127.0.0.1", port: 0 },
  });
  try {
    await server.listen();
    await check(server, () => write("plug-in.js", plugIn("new", -2)));
  } finally {
    await server.close();
  }
}

describe("a module that only an accepting component imports, once it is edited", () => {
  it("runs its new handlers in Vite's page, by their id", () =>
    inVite("reloading-page", async (server, edit) => {
      const browser = await launchChromium();
      try {
        const page = await browser.newPage();
        const connected = page.waitForEvent("console", (line) => line.text().includes("connected"));
        await page.goto(server.resolvedUrls.local[0]);
        await connected;
        await page.waitForFunction(() => globalThis.loads?.length === 2);
        edit();
        await page.waitForFunction(() => globalThis.loads.length > 2);
        expect(await page.evaluate(() => globalThis.loads.slice(0, 3))).to.deep.equal(EXPECTED);
      } finally {
        await browser.close();
      }
    }));

  it("runs them on Vite's server too", () =>
    inVite("reloading-server", async (server, edit) => {
      const runner = createServerModuleRunner(server.environments.ssr, { hmr: { logger: false } });
      try {
        await runner.import("/component.js");
        // The server's watcher may still be starting, so the edit is made until it is seen.
        for (let tries = 0; tries < 60 && globalThis.loads.length < 3; tries++) {
          edit();
          await setTimeout(500);
        }
        expect(globalThis.loads.slice(0, 3)).to.deep.equal(EXPECTED);
      } finally {
        await runner.close();
        delete globalThis.loads;
      }
    }));
});
