import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { root, scratch, spawnNode } from "./support/processes.js";

describe("the build", () => {
  it("fails if it would shorten a name that is not the library's alone, and says which", () => {
    const folder = scratch("short-names");
    for (const name of ["lib", "scripts", "package.json", "tsconfig.json"]) {
      cpSync(join(root, name), join(folder, name), { recursive: true });
    }
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const edit = (file, from, to) =>
      writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(from, to));

    // A new option that has the name of something internal.
    edit("lib/types/generic.ts", "interface RegisterOptions {", "$&\n  order?: number;");
    // An option, a factory's argument, a step's and an error's members, a user's field, a host's.
    const listed = ["signal", "self", "status", "valueType", "tag", "deref", "execArgv"];
    edit("scripts/short-names.ts", "const INTERNAL = `", `$&${listed.join(" ")} `);

    const { status, stderr } = spawnNode(["--import=tsx", join(folder, "scripts/build.ts")]);
    const refused = [...stderr.matchAll(/must not shorten "(\w+)"/g)].map(([, name]) => name);
    expect(status).to.equal(1);
    expect(refused).to.have.members([...listed, "order"]);
  });
});
