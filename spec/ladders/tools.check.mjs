// Takes every suggestion in copies of three real tools, and holds their output to the originals'.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { runIn } from "../support/install.js";
import { using } from "../support/lint.js";
import { installed, packedPlugin, project, sourcesIn, TOOLS } from "./support.mjs";

const ROUNDS = 3;
const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

describe("with every suggestion taken", () => {
  const rows = {};
  const refusals = {};
  let rules;

  /** Two folders with the same packages, so that both sides load from the same kind of place. */
  const sides = ["original", "rewritten"];
  const folderOf = (side) => join(project(), side);
  before(() => {
    rules = using(packedPlugin());
    for (const side of sides) {
      cpSync(installed(""), join(folderOf(side), "node_modules"), {
        recursive: true,
        verbatimSymlinks: true,
      });
      cpSync(new URL("work.mjs", import.meta.url), join(folderOf(side), "work.mjs"));
    }
  });

  function work(side, tool, ...mode) {
    const built = join(project(), "node_modules/singledispatch/dist");
    return JSON.parse(
      runIn(folderOf(side), process.execPath, "work.mjs", tool, installed(""), built, ...mode),
    );
  }

  function rewriteTool(tool) {
    const row = { ladders: 0, rewritten: 0 };
    for (const file of sourcesIn(join(folderOf("rewritten"), "node_modules", tool, TOOLS[tool]))) {
      const result = rules.rewriteAll(readFileSync(file, "utf8"));
      if (result.count) writeFileSync(file, result.code);
      row.rewritten += result.count;
      row.ladders += result.count + result.refusals.length;
      for (const reason of result.refusals) refusals[reason] = (refusals[reason] ?? 0) + 1;
    }
    return row;
  }

  for (const tool of Object.keys(TOOLS)) {
    it(`${tool} gives the same bytes`, () => {
      const row = rewriteTool(tool);
      const runs = Array.from({ length: ROUNDS }, () => sides.map((side) => work(side, tool)));
      const [[{ digest, bytes }]] = runs;
      const { called } = work("rewritten", tool, "count");
      const [before, after] = [0, 1].map((side) =>
        median(runs.map((run) => run[side].milliseconds)),
      );
      rows[tool] = {
        ...row,
        "of those, run": called,
        "bytes out": bytes,
        "time against the original": +(after / before).toFixed(2),
      };

      expect(runs.flat().map((run) => run.digest)).to.deep.equal(Array(2 * ROUNDS).fill(digest));
      expect(called, "rewritten ladders that the work ran").to.be.above(0);
    });
  }

  it("at least 19 ladders have become generics", () => {
    console.table(rows);
    for (const [reason, count] of Object.entries(refusals).sort((a, b) => b[1] - a[1])) {
      console.log(`${String(count).padStart(5)} not rewritten: ${reason}`);
    }
    expect(Object.values(rows).reduce((sum, { rewritten }) => sum + rewritten, 0)).to.be.at.least(
      19,
    );
  });
});

describe("no-dead-rung", () => {
  const reportsOn = (file) => using(packedPlugin()).deadRungs(readFileSync(file, "utf8"));

  it("finds the repeated test in TypeORM's SelectQueryBuilder.cache()", () => {
    const file = installed("typeorm/query-builder/SelectQueryBuilder.js");
    const lines = readFileSync(file, "utf8").split("\n");
    expect(reportsOn(file).map(({ line }) => lines[line - 1].trim())).to.deep.equal([
      'typeof enabledOrMillisecondsOrId === "number") {',
    ]);
  });

  it("is quiet on the three tools", () => {
    const files = Object.entries(TOOLS).flatMap(([tool, folder]) =>
      sourcesIn(installed(`${tool}/${folder}`)),
    );
    expect(files).to.have.length.above(1000);
    expect(files.filter((file) => reportsOn(file).length)).to.deep.equal([]);
  });
});
