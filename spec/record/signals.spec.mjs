// What a signal and an id leave behind, which should be nothing.
import { getEventListeners } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import swc from "@swc/core";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { minify } from "terser";
import { survivors } from "../support/garbage.js";
import { libraries } from "../support/libraries.js";
import { root, runModule, scratch } from "../support/processes.js";
import { answer, date, wrapping } from "./support.js";

const listenersOf = (signal) => getEventListeners(signal, "abort").length;

for (const [entry, { singledispatch }] of Object.entries(libraries)) {
  const empty = () => singledispatch(() => "fallback");

  describe(`a signal's listener, in ${entry}`, () => {
    it("is removed when the signal is aborted, so that Node lets go of a combined one", async () => {
      const app = new AbortController();
      const parent = empty();
      const left = await survivors(50, () => {
        const request = new AbortController();
        const signal = AbortSignal.any([app.signal, request.signal]);
        parent.extend().register(Date, String, { signal })(date);
        request.abort();
        expect(listenersOf(signal)).to.equal(0);
        return signal;
      });
      expect([left, app.signal.aborted]).to.deep.equal([0, false]);
    });

    it("is removed with the last call that needs it, and not before", () => {
      const { signal } = new AbortController();
      const generic = empty()
        .register(Date, () => 1, { signal, id: "a" })
        .register(Map, () => 1, { signal })
        .registerCases("type", {}, { signal })
        .use([], { id: "a" });
      expect(listenersOf(signal)).to.equal(1);
      generic.register(Map, () => 2, { replace: true });
      expect(listenersOf(signal)).to.equal(0);
    });

    it("is removed once its generics have been dropped", async () => {
      const { signal } = new AbortController();
      await survivors(3, () => empty().register(Date, String, { signal }));
      for (let tries = 0; tries < 100 && listenersOf(signal); tries++) await setTimeout(20);
      expect(listenersOf(signal)).to.equal(0);
    });

    it("keeps no signal alive whose other listeners hold the generic", async () => {
      const left = await survivors(3, () => {
        const { signal } = new AbortController();
        const generic = empty().register(Date, String, { signal });
        signal.addEventListener("abort", () => generic(date));
        return [signal, generic];
      });
      expect(left).to.equal(0);
    });

    it("works on a signal that cannot remove it, and that passes it nothing", () => {
      const listeners = [];
      const signal = { aborted: false, addEventListener: (_, one) => listeners.push(one) };
      const generic = empty().register(Date, () => "mine", { signal });
      expect(answer(generic)).to.equal("mine");
      signal.aborted = true;
      for (const listener of listeners) listener();
      expect(answer(generic)).to.equal("fallback");
    });
  });
}

/** How much the heap grows for each time that a step is taken, within one turn of the event loop. */
function bytesForEach(entry, before, step) {
  const program = `import { singledispatch } from "./dist/esm/${entry}.js";
    const generic = singledispatch();
    ${before}
    const run = (from) => {
      for (let count = from; count < from + 40000; count++) { ${step} }
      gc();
      return process.memoryUsage().heapUsed;
    };
    const warm = run(0);
    console.log((run(40000) - warm) / 40000);`;
  return Number(runModule(program, ["--expose-gc"]));
}

describe("the built package", () => {
  const minifiers = {
    terser: async (code) => (await minify(code, { module: true, compress: { passes: 3 } })).code,
    SWC: async (code) => (await swc.minify(code, { module: true, compress: true })).code,
  };
  for (const entry of ["index", "mini"]) {
    it(`keeps nothing of calls that had a new id and were aborted, in ${entry}`, () => {
      const step = `const controller = new AbortController();
        generic.register(Date, () => count, { id: "call " + count, signal: controller.signal });
        controller.abort("over");`;
      expect(bytesForEach(entry, "", step)).to.be.below(10);
    });

    it(`keeps nothing of calls that only repeat another, in ${entry}`, () => {
      const bytes = bytesForEach(
        entry,
        `const { signal } = new AbortController();
         const factory = () => String;
         const plugIn = singledispatch().registerWith([Date, Map], factory);
         plugIn.prefer?.(Date, Map);`,
        `generic.use(plugIn, { signal }).registerWith([Set, Error], factory).prefer?.(Set, Error);`,
      );
      expect(bytes).to.be.below(10);
    });

    for (const [name, shrink] of Object.entries(minifiers)) {
      it(`keeps no generic for a live signal or a factory after ${name}, in ${entry}`, async () => {
        const contents = `export { singledispatch } from "./dist/esm/${entry}.js";`;
        const options = { bundle: true, format: "esm", write: false };
        const [{ text }] = buildSync({
          stdin: { contents, resolveDir: root },
          ...options,
        }).outputFiles;
        const file = join(scratch(`${name}-${entry}`), "library.js");
        writeFileSync(file, await shrink(text));
        const { singledispatch } = await import(pathToFileURL(file));

        const { signal } = new AbortController();
        const host = singledispatch(() => "fallback");
        const left = await survivors(1, () => {
          const plugIn = singledispatch().registerWith(Date, wrapping("p"), { signal });
          host.use(plugIn);
          return plugIn;
        });
        expect([left, host(date), signal.aborted]).to.deep.equal([0, "p(fallback)", false]);
      });
    }
  }
});
