import { expect } from "chai";
import { resultIn } from "../../scripts/browsers.ts";
import checks from "./project/checks.cjs";
import { bundle, COMPILED, UNCOMPILED } from "./support.mjs";

const STRICT = { "Content-Security-Policy": "default-src 'self'" };

for (const browser of ["chromium", "firefox"]) {
  describe(`in ${browser}, with an iframe's values and an element whose id is Deno`, () => {
    function visit(headers, configuration, options = { minify: true }) {
      const files = {
        "/": '<!doctype html><p id="Deno"></p><iframe src="/frame"></iframe><script src="/page.js"></script>',
        "/page.js": `globalThis.configuration = ${JSON.stringify(configuration)};${bundle("page.mjs", options)}`,
        "/frame": '<!doctype html><script src="/frame.js"></script>',
        "/frame.js": `globalThis.foreign = ${checks.FOREIGN};`,
      };
      return resultIn(browser, files, headers);
    }

    it("dispatches under a strict policy, which reports no violation", async () => {
      for (const options of [undefined, { platform: "node", format: "iife" }]) {
        expect(await visit(STRICT, undefined, options)).to.deep.equal({
          ...UNCOMPILED,
          violations: 0,
        });
      }
    });

    it("falls back after one attempt when told to compile under that policy", async () => {
      expect(await visit(STRICT, { compile: true })).to.deep.equal({
        failures: [],
        attempts: 1,
        violations: 1,
      });
    });

    it("dispatches with generated code where the page allows it", async () => {
      expect(await visit({}, { compile: true })).to.deep.equal({ ...COMPILED, violations: 0 });
    });
  });
}
