import { expect } from "chai";
import {
  clearCaches,
  configure,
  literal,
  protocol,
  singledispatch,
  tagged,
  when,
} from "singledispatch";
import { Thenable } from "singledispatch/protocols";
import { Dog } from "../support/animals.js";
import {
  coldWarmHot,
  describeInBothModes,
  expectResults,
  generatedDuring,
  HOT,
  naming,
  setCompile,
} from "../support/heat.js";
import { runModule } from "../support/processes.js";

function repeat(count, action) {
  for (let index = 0; index < count; index++) action(index);
}

describeInBothModes("the cache", () => {
  it("sees an edited prototype after clearCaches", () => {
    class Later {}
    const generic = naming({ Thenable, Dog });
    const value = new Later();
    expectResults(generic, [value, "fallback"]);
    Object.setPrototypeOf(Later.prototype, Dog.prototype);
    clearCaches();
    expect(generic(value)).to.equal("Dog");
  });

  it("walks a prototype chain once, though a guard is in play", () => {
    let walks = 0;
    const value = Object.create(new Proxy({}, { getPrototypeOf: () => (walks++, Dog.prototype) }));
    const generic = naming({ Dog, never: when(Dog, () => false) });
    repeat(100, () => expect(generic(value)).to.equal("Dog"));
    expect(walks).to.equal(1);
  });

  it("is kept through a change to another generic", () => {
    let walks = 0;
    const value = Object.create(new Proxy({}, { getPrototypeOf: () => (walks++, null) }));
    const generic = naming({ Dog });
    repeat(10, () => generic.extend().register(Date, () => 1) && generic(value));
    expect(walks).to.equal(1);
  });

  it("runs a generic that is another's handler, with this and every argument", () => {
    const inner = singledispatch(function (...args) {
      return [this, ...args].join();
    });
    const outer = singledispatch().register(Number, inner);
    coldWarmHot(() => expect(outer.call("self", 1, 2)).to.equal("self,1,2"));
    coldWarmHot(() => expect(outer(1) + outer(1, 2)).to.equal(",1,1,2"));
  });

  for (const count of [8, 9, 10, 11, 48, 60, 300]) {
    it(`stays right with ${count} classes in use`, () => {
      const classes = Array.from({ length: count }, () => class {});
      expectResults(naming(classes), ...classes.map((Class, index) => [new Class(), `${index}`]));
    });
  }
});

describe("generated code", () => {
  afterEach(() => setCompile(true));

  it("holds no name, tag or key of the user's", () => {
    class SecretClass {}
    const keys = [
      SecretClass,
      literal("secretValue"),
      tagged("secretField", "secretTag"),
      protocol("SecretProtocol", { methods: ["secretMethod"] }),
      when(Number, function secretGuard() {
        return true;
      }),
    ];
    const generic = singledispatch({ name: "secretName" }).register(
      keys,
      function secretHandler() {},
    );
    const values = [
      new SecretClass(),
      "secretValue",
      { secretField: "secretTag" },
      { secretMethod() {} },
      1,
    ];
    const sources = generatedDuring(() =>
      repeat(HOT, () => values.forEach((value) => generic(value))),
    );
    expect(sources).to.have.length(1);
    expect(sources[0]).not.to.match(/secret/i);
  });

  it("is not made for a generic that is seldom called, or that never stops changing", () => {
    const generic = naming({ Dog });
    const sources = generatedDuring(() =>
      repeat(200, () => {
        generic.register(Date, () => 1, { replace: true });
        repeat(500, () => generic(1));
      }),
    );
    expect(sources).to.deep.equal([]);
  });

  it("is made again when the hot classes change, and not while they stay", () => {
    const generic = naming({ Dog, Date });
    const compilations = (value) =>
      generatedDuring(() => repeat(50_000, () => generic(value))).length;
    const dog = new Dog();
    expect([dog, dog, new Date()].map(compilations)).to.deep.equal([1, 0, 1]);
  });

  it("is made ever more seldom for a generic that keeps changing", () => {
    const generic = naming({});
    const sources = generatedDuring(() =>
      repeat(100, () => {
        generic.register(Date, () => 1, { replace: true });
        repeat(15_000, () => generic(1));
      }),
    );
    expect(sources.length).to.be.within(1, 3);
  });

  it("is made ever more seldom for a generic that keeps meeting new classes", () => {
    const generic = naming({ Dog });
    const sources = generatedDuring(() =>
      repeat(1000, () => {
        const value = Object.create(new Dog());
        repeat(500, () => generic(value));
      }),
    );
    expect(sources.length).to.be.within(1, 5);
  });

  it("is made eight times at most", () => {
    const generic = naming({ Dog });
    const sources = generatedDuring((seen) => {
      // A ninth compilation would wait 2^26 calls, four times as long as the eighth.
      for (let round = 0; round < 9; round++) {
        generic.register(Date, () => 1, { replace: true });
        for (let calls = 0; calls < 2 ** 26 + 5000 && seen.length === round; calls++) generic(1);
      }
    });
    expect(sources).to.have.length(8);
  });

  it("gives the first generics a function of their own, and not every one for ever", () => {
    const counts = runModule(`import { singledispatch } from "singledispatch";
      let attempts = 0;
      globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
      const after = (count) => {
        for (let n = 0; n < count; n++) if (singledispatch(() => n)(0) !== n) throw new Error("wrong");
        return attempts;
      };
      console.log([1, 255, 1000].map(after).join());`);
    expect(counts).to.equal("1,8,8");
  });

  it("is dropped from a hot generic when compiling is switched off, and can come back", () => {
    const generic = singledispatch(() => new Error("trace").stack.includes("eval at"));
    const isCompiled = () => (repeat(2 * HOT, () => generic(1)), generic(1));
    expect(isCompiled()).to.equal(true);
    configure({ compile: false });
    expect(isCompiled()).to.equal(false);
    configure({});
    expect(isCompiled()).to.equal(false);
    configure({ compile: true });
    expect(isCompiled()).to.equal(true);
  });

  it("is configured only by a boolean named compile", () => {
    expect(() => configure({ compile: "no" })).to.throw(
      TypeError,
      '"compile" to be of type boolean',
    );
    expect(() => configure({ compiled: false })).to.throw(TypeError, "unknown option");
    expect(() => configure(false)).to.throw(TypeError, "an options object");
  });
});
