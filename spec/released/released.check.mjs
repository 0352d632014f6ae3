// Holds this version to each release, whose source comes from the repository's history.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import fc from "fast-check";
import * as current from "singledispatch";
import * as mini from "singledispatch/mini";
import { answers, buildGraph, graphPlan } from "../kernel/graphs.js";
import { buildWorld, index, pick, worldPlan } from "../ranking/worlds.js";
import { compilers, root, runNode, scratch, tsc } from "../support/processes.js";
import { checkOut, packageOf, RELEASES } from "./releases.mjs";

/** What a release's fixtures expect to be refused, and is now taken. */
const NOW_TAKEN =
  /\/\/ @ts-expect-error (the table is empty|a field is a string or a symbol|only in mini(?=\n.*(signal|=> \(\{)))/g;

/** A chain's type said what was missing, which hid any member that was merged in later. */
const WAS_CLOSED = /^.*\.is<Generic<Area, Square>>.*$/m;

/** Compiles the released type fixtures and program.ts in a package's folder, and runs the latter. */
function runPrograms(release, folder, compiler, isCurrent) {
  checkOut(release, folder, "spec/types/fixtures");
  for (const name of isCurrent ? readdirSync(join(folder, "spec/types/fixtures")) : []) {
    const file = join(folder, "spec/types/fixtures", name);
    writeFileSync(file, readFileSync(file, "utf8").replace(NOW_TAKEN, "").replace(WAS_CLOSED, ""));
  }
  cpSync(join(root, "spec/released/program.ts"), join(folder, "spec/program.ts"));
  const compilerOptions = {
    strict: true,
    target: "es2022",
    lib: ["es2022", "esnext.disposable"],
    types: [],
    module: "nodenext",
    rootDir: "spec",
    outDir: "out",
  };
  writeFileSync(
    join(folder, "programs.json"),
    JSON.stringify({ compilerOptions, include: ["spec"] }),
  );
  runNode(tsc(compiler, "-p", join(folder, "programs.json")));
  const program = pathToFileURL(join(folder, "out/program.js"));
  return runNode(["--eval", `import("${program}").then(({ results }) => console.log(results))`]);
}

/** Whether one of the corrections since the first release concerns this value. */
function isCorrected(value, { types }) {
  const prototype = value == null ? undefined : Object.getPrototypeOf(value);
  if (typeof value === "function") return !(value instanceof Function);
  if (Array.isArray(value) && (!prototype || prototype === Object.prototype)) return true;
  if (prototype && !Object.getPrototypeOf(prototype) && !Reflect.ownKeys(prototype).length) {
    return true;
  }
  const sharesNothing = (link) =>
    link === Object.prototype ||
    (!link.isPrototypeOf(value) && sharesNothing(Object.getPrototypeOf(link)));
  return types.some(
    (type) =>
      Object.hasOwn(type, Symbol.hasInstance) &&
      value instanceof type &&
      sharesNothing(type.prototype),
  );
}

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom(
      "register",
      "register",
      "delegate",
      "delegate",
      "unregister",
      "prefer",
      "first",
      "extend",
      "join",
      "use",
    ),
    generic: index,
    a: index,
    b: index,
  }),
  { minLength: 10, maxLength: 50, size: "max" },
);

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error.name;
  }
}

/**
 * All that a program can see as it takes these steps with one version of the library. A child may
 * now overrule its parent's preference. So a release notes in `cycles` each step at which it refuses
 * a child's, and this version leaves those steps out.
 */
function transcript(library, release, plan, changes, cycles) {
  const [isFirst, hasUse] = [release === RELEASES[0], RELEASES.indexOf(release) > 1];
  const world = buildWorld(plan, library, isFirst);
  const isKept = (value) => !isFirst || !isCorrected(value, world);
  const keys = world.keys.map(({ real }) => real);
  const generics = [library.singledispatch(() => "fallback")];
  const seen = changes.map(({ kind, a, b, ...step }, time) => {
    const [generic, key, other] = [pick(generics, step.generic), pick(keys, a), pick(keys, b)];
    const delegate =
      ({ next }) =>
      (value) =>
        `${time} ${next(value)}`;
    const actions = {
      register: () => generic.register(key, () => time, { replace: b % 2 === 0 }),
      delegate: () => generic.registerWith([key, other], delegate, { replace: true }),
      unregister: () => generic.unregister(key),
      prefer: () => generic.prefer(key, other),
      first: () => generic.prefer([key, other]),
      // A plug-in of its own for each use: what changed is how several treat what they share.
      use() {
        const plugIn = library.singledispatch().register(key, () => `under ${time}`);
        const wrapped = plugIn.extend().registerWith([key, other], delegate);
        return (
          !hasUse || generic.use(b % 3 ? wrapped : wrapped.prefer(other), { replace: a % 2 === 0 })
        );
      },
      extend: () => generics.push(generic.extend()),
      join: () => pick(world.protocols, a).real.register(pick(world.types, b)),
    };
    if (cycles.has(time)) return "a cycle";
    return attempt(() => {
      try {
        return !!actions[kind]();
      } catch (error) {
        if (library === current || generic === generics[0] || !error.message.includes("cycle")) {
          throw error;
        }
        cycles.add(time);
        return "a cycle";
      }
    });
  });
  for (const value of world.values.filter(isKept)) {
    seen.push(keys.map((key) => library.isInstance(value, key)));
    for (const generic of generics) {
      seen.push(
        attempt(() => generic(value)),
        String(generic.explain(value)),
      );
    }
  }
  const narrow = world.keys.filter((key) => isKept((key.inner ?? key).value));
  return [
    seen,
    narrow.map(({ real }, at) => library.isSubclass(real, pick(keys, at + changes.length))),
  ];
}

/**
 * The corrections concern a factory that is registered more than once, preferences, and a
 * second handler in a child that its ancestor has used.
 */
function isUncorrected({ kind, isCommon, generic }) {
  if (["prefer", "first"].includes(kind)) return false;
  return (
    !isCommon && (["create", "extend"].includes(kind) || !generic.isUsed || !generic.ancestors)
  );
}

const settings = { numRuns: Number(process.env.RUNS ?? 300), seed: Number(process.env.SEED ?? 1) };

for (const release of RELEASES) {
  describe(`a program written against ${release}`, () => {
    let folder, released;
    before(async () => {
      folder = packageOf(release);
      released = await import(pathToFileURL(join(folder, "dist/esm/index.js")));
    });

    for (const [age, compiler] of Object.entries(compilers)) {
      it(`compiles under the ${age} TypeScript, and prints what it did`, () => {
        const before = runPrograms(release, folder, compiler);
        expect(before).to.include("number or true");
        expect(runPrograms(release, scratch("released-programs"), compiler, true)).to.equal(before);
      });
    }

    it("finds every name that it could import", () => {
      expect(Object.keys(current)).to.include.members(Object.keys(released));
    });

    if (RELEASES.indexOf(release) > 1) {
      it("finds every name and member of the mini entry", async () => {
        const old = await import(pathToFileURL(join(folder, "dist/esm/mini.js")));
        const names = (entry) => [entry, entry.singledispatch()].flatMap(Object.keys);
        expect(names(mini)).to.include.members(names(old));
      });
    }

    it("sees the same on random hierarchies, apart from the corrected results", function () {
      this.timeout(0);
      const property = fc.property(worldPlan, steps, (plan, changes) => {
        const cycles = new Set();
        const before = transcript(released, release, plan, changes, cycles);
        expect(transcript(current, release, plan, changes, cycles)).to.deep.equal(before);
      });
      fc.assert(property, settings);
    });

    if (RELEASES.indexOf(release) > 2) {
      it("sees the same on random graphs of plug-ins, apart from the corrected results", () => {
        const property = fc.property(graphPlan, (plan) => {
          const [before, now] = [released, current].map((library) =>
            buildGraph(library, plan, isUncorrected).map((generic) => answers(generic)),
          );
          expect(now).to.deep.equal(before);
        });
        fc.assert(property, { ...settings, numRuns: 5 * settings.numRuns });
      });
    }
  });
}
