import { rmSync, symlinkSync } from "node:fs";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { COMPILED, inProject, installed, project, reportOf, UNCOMPILED } from "./support.mjs";

describe("on a server", () => {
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
      expect(reportOf(installed(command), ...args, "server.mjs")).to.deep.equal({
        byDefault: COMPILED,
        switchedOff: UNCOMPILED,
        isOneInstance: true,
      });
    });
  }

  it("makes no attempt where Node's flag forbids generated code", () => {
    const flag = "--disallow-code-generation-from-strings";
    expect(reportOf(process.execPath, flag, "script.mjs")).to.deep.equal(UNCOMPILED);
  });

  it("dispatches under SES with evaluation off, after one attempt", () => {
    expect(reportOf(process.execPath, "locked-down.mjs", import.meta.resolve("ses"))).to.deep.equal(
      {
        failures: [],
        attempts: 1,
      },
    );
  });
});

describe("in a test runner", () => {
  for (const node of ["node-20", "node-newest"]) {
    it(`dispatches inside Jest on ${node}`, () => {
      const jest = [installed(`${node}/bin/node`), installed("jest/bin/jest.js")];
      const report = runIn(project(), ...jest, "in-jest", "--json", "--no-cache");
      expect(JSON.parse(report)).to.include({ numPassedTests: 6, numFailedTests: 0 });
    });
  }

  for (const vitest of ["vitest-3", "vitest-4"]) {
    it(`shares one instance with installed packages inside ${vitest}`, () => {
      rmSync(inProject("node_modules/vitest"), { force: true });
      symlinkSync(installed(vitest), inProject("node_modules/vitest"));
      const command = [installed(`${vitest}/vitest.mjs`), "run", "in-vitest", "--reporter=json"];
      expect(reportOf(process.execPath, ...command)).to.include({
        numPassedTests: 1,
        numFailedTests: 0,
      });
    });
  }
});
