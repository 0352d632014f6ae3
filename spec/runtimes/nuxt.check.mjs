import { renameSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { outputAt, serve } from "./apps.mjs";
import { addPlugIns, AREA } from "./plug-ins.mjs";
import { installed, newProject } from "./support.mjs";

describe("in a production build of Nuxt 4", () => {
  let server;
  before(async () => {
    const node = installed("node-22/bin/node");
    const app = addPlugIns(newProject("nuxt"));
    runIn(app, node, "node_modules/nuxt/bin/nuxt.mjs", "build");
    // The server must find all that it needs in its own folder.
    renameSync(join(app, "node_modules"), join(app, "out-of-reach"));
    server = await serve(app, node, ".output/server/index.mjs");
  });
  after(() => server?.stop());

  it("dispatches, with plug-ins, as the server renders a page", async () => {
    expect(await (await fetch(server.origin)).text()).to.include(
      `<p>date,iterable,other,${AREA}</p>`,
    );
  });

  it("dispatches, with plug-ins, in the browser", async () => {
    expect(await outputAt(server.origin)).to.equal(`date,iterable,other,${AREA}`);
  });
});
