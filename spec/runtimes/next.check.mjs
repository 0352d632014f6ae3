import { cpSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { outputAt, serve } from "./apps.mjs";
import { addPlugIns, AREA } from "./plug-ins.mjs";
import { COMPILED, newProject, UNCOMPILED } from "./support.mjs";

/** Builds the app, and returns a folder that holds its standalone server. */
function buildApp(version) {
  const app = addPlugIns(newProject("next/app", `next/${version}`));
  runIn(app, process.execPath, "node_modules/next/dist/bin/next", "build");
  const standalone = join(app, ".next/standalone");
  cpSync(join(app, ".next/static"), join(standalone, ".next/static"), { recursive: true });
  // The server must find all that it needs in its own folder.
  renameSync(join(app, "node_modules"), join(app, "out-of-reach"));
  return standalone;
}

for (const version of [15, 16]) {
  describe(`in a standalone production build of Next ${version}`, () => {
    let server;
    before(async () => (server = await serve(buildApp(version), process.execPath, "server.js")));
    after(() => server?.stop());

    const routes = {
      "a route handler, on another realm's values": ["/route", COMPILED],
      "a pages API route": ["/api/pages", COMPILED],
      "an edge route": ["/edge", UNCOMPILED],
      middleware: ["/middleware", UNCOMPILED],
    };
    for (const [name, [path, report]] of Object.entries(routes)) {
      it(`dispatches in ${name}`, async () => {
        expect(await (await fetch(server.origin + path)).json()).to.deep.equal(report);
      });
    }

    it("has the cases of other packages' plug-ins, on the server and in the browser", async () => {
      expect(await outputAt(`${server.origin}/plug-ins`)).to.equal(`${AREA},${AREA}`);
    });

    it("dispatches in a client component", async () => {
      expect(JSON.parse(await outputAt(server.origin))).to.deep.equal(UNCOMPILED);
    });
  });
}
