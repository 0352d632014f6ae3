import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { AmbiguousDispatchError } from "singledispatch";
import { z } from "zod";
import { naming } from "../support/heat.js";
import { compilersInSpecs, root, runNode, scratch, tsc } from "../support/processes.js";
import * as real from "./fixtures/real.ts";

describe("with real packages", () => {
  for (const [age, compiler] of Object.entries(compilersInSpecs)) {
    it(`their own types fit, under the ${age} TypeScript`, () => {
      const folder = scratch("real");
      const compilerOptions = {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        target: "es2022",
        module: "nodenext",
        types: ["node"],
      };
      const files = [
        join(root, "spec/real-packages/fixtures/real.ts"),
        join(root, "spec/real-packages/fixtures/map-style.ts"),
        join(root, "examples/markdown/strikethrough.ts"),
      ];
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
      expect(runNode(tsc(compiler, "-p", folder))).to.equal("");
    });
  }

  it("a generic is a Redux store's reducer", () => {
    expect(real.reduxStates()).to.deep.equal([0, 2, 5, 0]);
  });

  it("a Zod error gets the handler of ZodError, not that of Error", () => {
    expect(real.zodErrors()).to.deep.equal([
      "invalid: invalid_type",
      "invalid: too_small",
      "invalid: undefined",
      "SyntaxError",
    ]);
  });

  it("Zod's schemas dispatch by class and by a path to their tag", () => {
    expect(real.zodSchemas()).to.deep.equal(["string[] | number | unknown", "text", "other"]);
  });

  it("a tie of two of Zod's hooks favours neither order", () => {
    const generic = naming({ any: z.ZodType, union: z.ZodUnion });
    const schema = z.discriminatedUnion("kind", [z.object({ kind: z.literal("a") })]);
    expect(() => generic(schema)).to.throw(
      AmbiguousDispatchError,
      "or another order, naming first",
    );
    expect(generic.prefer(z.ZodUnion, z.ZodType)(schema)).to.equal("union");
  });

  it("Node's file errors dispatch by their code", () => {
    expect(real.fileErrors()).to.deep.equal(["missing: ENOENT", "failed: EEXIST", "thrown"]);
  });

  it("fast-querystring's result is a plain object", () => {
    expect(real.queries()).to.deep.equal(["a,b,__proto__"]);
  });
});
