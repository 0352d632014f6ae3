import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, renameSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { COMPILED, launchChromium, newProject, UNCOMPILED } from "./support.mjs";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Builds the app, and returns a folder that holds its standalone server. */
function buildApp(version) {
  const app = newProject("next/app", `next/${version}`);
  runIn(app, process.execPath, "node_modules/next/dist/bin/next", "build");
  const standalone = join(app, ".next/standalone");
  cpSync(join(app, ".next/static"), join(standalone, ".next/static"), { recursive: true });
  // The server must find all that it needs in its own folder.
  renameSync(join(app, "node_modules"), join(app, "out-of-reach"));
  return standalone;
}

for (const version of [15, 16]) {
  describe(`in a standalone production build of Next ${version}`, () => {
    let server, origin;
    before(async () => {
      const cwd = buildApp(version);
      const PORT = await freePort();
      origin = `http://127.0.0.1:${PORT}`;
      const env = { ...process.env, PORT, HOSTNAME: "127.0.0.1", NEXT_TELEMETRY_DISABLED: "1" };
      server = spawn(process.execPath, ["server.js"], {
        cwd,
        env,
        stdio: ["ignore", "pipe", "inherit"],
      });
      await new Promise((resolve, reject) => {
        server.stdout.on("data", (text) => text.includes("Ready") && resolve());
        server.on("exit", () => reject(new Error("the server stopped")));
      });
    });
    after(() => server?.kill());

    const routes = {
      "a route handler": ["/route", COMPILED],
      "a pages API route": ["/api/pages", COMPILED],
      "an edge route": ["/edge", UNCOMPILED],
      middleware: ["/middleware", UNCOMPILED],
    };
    for (const [name, [path, report]] of Object.entries(routes)) {
      it(`dispatches in ${name}`, async () => {
        expect(await (await fetch(origin + path)).json()).to.deep.equal(report);
      });
    }

    it("dispatches in a client component", async () => {
      const browser = await launchChromium();
      try {
        const page = await browser.newPage();
        await page.goto(origin);
        expect(JSON.parse(await page.textContent("output"))).to.deep.equal(UNCOMPILED);
      } finally {
        await browser.close();
      }
    });
  });
}
