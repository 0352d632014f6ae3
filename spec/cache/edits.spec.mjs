// An answer is true now: each edit here meets a generic that is hot, and nothing clears a cache.
import { inherits } from "node:util";
import { expect } from "chai";
import { isInstance, protocol, singledispatch } from "singledispatch";
import * as mini from "singledispatch/mini";
import { Iterator, Thenable } from "singledispatch/protocols";
import { describeInEachMode, expectResults, naming } from "../support/heat.js";
import { runModule } from "../support/processes.js";

describeInEachMode("an edit between calls", () => {
  it("shows a method that a primitive's prototype has gained, and then lost", () => {
    const generic = naming({ HasJSON: protocol("HasJSON", { methods: ["toJSON"] }) });
    expectResults(generic, [1n, "fallback"]);
    Reflect.set(BigInt.prototype, "toJSON", String);
    try {
      expect(generic(1n)).to.equal("HasJSON");
      expectResults(generic, [1n, "HasJSON"]);
    } finally {
      delete BigInt.prototype.toJSON;
    }
    expect(generic(1n)).to.equal("fallback");
  });

  it("shows a method that is deleted, hidden or turned into data", () => {
    const edits = [
      (value) => delete Object.getPrototypeOf(value).then,
      (value) => (value.then = undefined),
      (value) => Object.defineProperty(value, "then", { get: () => "data" }),
    ];
    for (const edit of edits) {
      const value = new (class {
        then() {}
      })();
      const generic = naming({ Thenable, Iterator });
      expectResults(generic, [value, "Thenable"]);
      edit(value);
      expect([generic(value), isInstance(value, Thenable)]).to.deep.equal(["fallback", false]);
    }
  });

  it("shows a parent that a class has gained, whether that class is registered or not", () => {
    for (const make of [singledispatch, mini.singledispatch]) {
      const [Base, Registered, Other] = [function () {}, function () {}, function () {}];
      const generic = make(() => "fallback")
        .register(Base, () => "Base")
        .register(Registered, () => "Registered");
      const values = [new Base(), new Registered(), new Other()];
      // The base is the busiest, so a ladder tests for it first.
      for (let count = 0; count < 3000; count++) generic(values[count % 5] ?? values[0]);
      inherits(Registered, Base);
      inherits(Other, Registered);
      expect(values.map((value) => generic(value))).to.deep.equal([
        "Base",
        "Registered",
        "Registered",
      ]);
    }
  });

  it("names a class that was given another prototype after it was registered", () => {
    function Late() {}
    const generic = singledispatch().register(Late, String);
    expect(isInstance(new Late(), [Late, Date])).to.equal(true);
    Late.prototype = {};
    expect(() => generic(new Late())).to.throw("Late was given another prototype");
    expect([isInstance(new Late(), Late), isInstance(new Late(), [Late, Date])]).to.deep.equal([
      true,
      true,
    ]);
  });
});

describe("an edit between calls, in the built package", () => {
  for (const build of ["cjs/index.mjs", "esm/index.js"]) {
    it(`shows a registered class's new parent in a busy ladder, in ${build}`, () => {
      const results = runModule(`import { singledispatch } from "./dist/${build}";
        class Base {}
        class Heir {}
        const generic = singledispatch().register(Base, () => "Base").register(Heir, () => "Heir");
        const values = [new Base(), new Base(), new Heir()];
        const seen = new Set();
        for (let count = 0; count < 3e6; count++) {
          if (count === 2e6) Object.setPrototypeOf(Heir.prototype, Base.prototype);
          seen.add(generic(values[count % 3]) === values[count % 3].constructor.name);
        }
        console.log([...seen].join());`);
      expect(results).to.equal("true");
    });
  }
});
