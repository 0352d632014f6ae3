import { runInNewContext } from "node:vm";
import { expect } from "chai";
import {
  configure,
  isInstance,
  literal,
  protocol,
  singledispatch,
  tagged,
  when,
} from "singledispatch";
import { Dog } from "../support/animals.js";
import {
  coldWarmHot,
  describeInEachMode,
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

describeInEachMode("the cache", (compile) => {
  it("runs a generic that is another's handler, with this and every argument", () => {
    const inner = singledispatch(function (...args) {
      return [this, ...args].join();
    });
    const outer = singledispatch().register(Number, inner);
    coldWarmHot(() => expect(outer.call("self", 1, 2)).to.equal("self,1,2"));
    coldWarmHot(() => expect(outer(1) + outer(1, 2)).to.equal(",1,1,2"));
  });

  it("computes a subject with by, though that function has an apply and a call of its own", () => {
    const by = Object.assign((box) => box.value, { apply: String, call: String });
    const generic = singledispatch(() => "fallback", { by }).register(Number, () => "number");
    expectResults(generic, [{ value: 1 }, "number"]);
  });

  it("tells a subclass from its base class, though only the base class was hot", () => {
    class Puppy extends Dog {}
    class Stray {}
    class Registered extends Stray {}
    const generic = naming({ Dog, Puppy, Registered });
    expectResults(generic, [new Dog(), "Dog"], [new Stray(), "fallback"]);
    const heirs = [Puppy, Registered].map((Base) => new (class extends Base {})());
    expect(heirs.map((value) => generic(value))).to.deep.equal(["Puppy", "Registered"]);
  });

  it("knows another realm's error, though it has been made to inherit from the local one", () => {
    const [ForeignError, foreign] = runInNewContext("[Error, new TypeError()]");
    Object.setPrototypeOf(ForeignError.prototype, Error.prototype);
    const generic = naming({ Error, TypeError });
    expectResults(generic, [new Error(), "Error"]);
    expect(generic(foreign)).to.equal("TypeError");
  });

  it("knows another realm's map, though it has been put under the local class of its name", () => {
    const foreign = runInNewContext("new Map()");
    Object.setPrototypeOf(Object.getPrototypeOf(foreign), Map.prototype);
    const generic = naming({ Map, Dog });
    expectResults(generic, [new Map(), "Map"], [new (class {})(), "fallback"]);
    expect(generic(foreign)).to.equal("Map");
  });

  const bases = {
    Object,
    "a class": class {},
    ...(compile === true && { "a registered class": Dog }),
  };
  for (const [place, Base] of Object.entries(bases)) {
    it(`knows another realm's map that first comes while it is hot, from under ${place}`, () => {
      const foreign = runInNewContext("new Map()");
      Object.setPrototypeOf(Object.getPrototypeOf(foreign), Base.prototype);
      const direct = [
        [new Dog(), "Dog"],
        [{}, "fallback"],
      ];
      const heirs = [
        [new (class extends Dog {})(), "Dog"],
        [new (class {})(), "fallback"],
      ];
      for (const rows of [direct, heirs, [...direct, ...heirs]]) {
        const generic = naming({ Map, Dog });
        expectResults(generic, [new Map(), "Map"], ...rows);
        expect(generic(foreign)).to.equal("Map");
      }
      expect(isInstance(foreign, Map)).to.equal(true);
    });
  }

  it("finds each of many tags, and takes no inherited name for one", () => {
    const tags = [...Array(20).keys()].flatMap((n) => [n, `tag${n}`]);
    const generic = naming(tags.map((tag) => tagged("type", tag)));
    const strangers = ["constructor", "__proto__", "3", undefined];
    expectResults(
      generic,
      ...tags.map((type, index) => [{ type }, `${index}`]),
      ...strangers.map((type) => [{ type }, "fallback"]),
    );
  });

  for (const tags of [
    ["a", "b"],
    ["a", 1, undefined],
    ["a", NaN],
  ]) {
    it(`tells the tags ${tags.map(String).join(", ")} from all others, where each is in use`, () => {
      expectResults(
        naming(tags.map((tag) => tagged("type", tag))),
        ...tags.map((type, index) => [{ type }, `${index}`]),
        ...["c", "1", 2, null].map((type) => [{ type }, "fallback"]),
        [{}, "fallback"],
      );
    });
  }

  it("runs a tag's handler, though only other tags were hot", () => {
    const generic = naming({ a: tagged("type", "a"), b: tagged("type", "b") });
    expectResults(generic, [{ type: "a" }, "a"], [{ type: "c" }, "fallback"]);
    expect(generic({ type: "b" })).to.equal("b");
  });

  it("finishes a call whose guard has revoked the value", () => {
    const revokers = new WeakMap();
    const revoking = when(Dog, (dog) => (revokers.get(dog)(), true));
    const generic = naming({ revoking });
    coldWarmHot(() => {
      const { proxy, revoke } = Proxy.revocable(new Dog(), {});
      revokers.set(proxy, revoke);
      expect(generic(proxy)).to.equal("revoking");
    });
  });

  for (const count of [8, 9, 10, 11, 48, 60, 300]) {
    it(`stays right with ${count} classes in use`, () => {
      const classes = Array.from({ length: count }, () => class {});
      expectResults(naming(classes), ...classes.map((Class, index) => [new Class(), `${index}`]));
    });
  }
});

describe("the built package", () => {
  for (const [engine, before] of Object.entries({
    V8: "",
    "another engine": "globalThis.Bun = {}",
  })) {
    it(`gives on and by the same this and arguments as the handler, however many, in ${engine}`, () => {
      const program = `${before};
        const { configure, singledispatch } = await import("singledispatch");
        configure({ compile: false });
        let seen;
        function by(...args) { seen = [this, ...args].join(); return args.at(-1); }
        const echo = (name) => function (...args) { return [name, this, ...args].join(); };
        const types = (generic) => generic.register(String, echo("string")).register(Number, echo("number"));
        const wrong = new Set();
        for (const [options, at] of [[{ on: 1 }, 1], [{ on: 2 }, 2], [{ by }, -1]]) {
          const generic = types(singledispatch(echo("undefined"), options));
          for (let count = 0; count < 3000; count++) {
            const args = ["a", 1, "b", 2].slice(0, count % 5);
            const call = ["self", ...args].join();
            const result = generic.apply("self", args);
            if (result !== typeof args.at(at) + "," + call) wrong.add(result);
            if (options.by && seen !== call) wrong.add(seen);
          }
        }
        console.log(JSON.stringify([...wrong]));`;
      expect(runModule(program)).to.equal("[]");
    });
  }

  it("has a caller of its own left for a generic that is made after many short-lived children", () => {
    const kinds = runModule(`import { singledispatch } from "singledispatch";
      const parent = singledispatch(() => 1);
      const children = Array.from({ length: 1000 }, () => { const child = parent.extend(); return child(), child; });
      console.log([singledispatch(), children[0], children[999]].map((one) => String(one) === String(parent)).join());`);
    expect(kinds).to.equal("true,true,false");
  });

  for (const build of ["cjs/index.mjs", "esm/index.js"]) {
    it(`stays right for busy generics after the callers' copies have run out, in ${build}`, () => {
      const results = runModule(`import { singledispatch } from "./dist/${build}";
        const generics = Array.from({ length: 300 }, (_, n) =>
          singledispatch(() => -1).register(Date, (...args) => n + args.length).register(Map, () => n));
        const values = Array.from({ length: 110_000 }, (_, index) => (index % 2 ? new Map() : new Date()));
        const busy = [generics[0], ...generics.slice(-12)];
        const seen = busy.map((generic) => [...new Set(values.map(generic))].join("/"));
        busy[1].register(Map, () => "new", { replace: true });
        console.log(seen[0], seen[1], seen[12], busy[1](new Map()), busy[2](new Date(), 1, 2, 3));`);
      expect(results).to.equal("3/0 291/288 302/299 new 293");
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

  it("shows in a stack trace by a number of its own, beside its generic's name", () => {
    const frames = ["first", "second"].map((name) => {
      const generic = singledispatch(() => new Error("trace").stack, { name });
      repeat(HOT, () => generic(1));
      return /at generated(\d+) \(.*\)\n +at (\w+) /.exec(generic(1)).slice(1);
    });
    expect(frames.map(([, name]) => name)).to.deep.equal(["first", "second"]);
    expect(frames[0][0]).not.to.equal(frames[1][0]);
  });

  it("has no address that a coverage tool would take for a file", () => {
    // Jest throws for a `file:` address with no drive on Windows, and c8 for any other kind.
    const sources = generatedDuring(() => repeat(HOT, singledispatch(String)));
    expect(sources).to.have.length(1);
    expect(sources[0]).not.to.include("sourceURL");
  });

  it("is not made for a generic that is seldom called, or that never stops changing", () => {
    const generic = naming({ Dog });
    const sources = generatedDuring(() =>
      repeat(200, () => {
        generic.register(Date, () => 1, { replace: true });
        repeat(200, () => generic(1));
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

  it("is kept through a change to another generic", () => {
    const generic = naming({ Dog });
    const sources = generatedDuring(() =>
      repeat(20, () => {
        generic.extend().register(Date, () => 1);
        repeat(5 * HOT, () => generic(1));
      }),
    );
    expect(sources).to.have.length(1);
  });

  const unrest = {
    changing: (generic) => (generic.register(Date, () => 1, { replace: true }), 1),
    "meeting new classes": () => Object.create(new Dog()),
  };
  for (const [name, nextValue] of Object.entries(unrest)) {
    it(`is made only a few times for a generic that keeps ${name}`, () => {
      const generic = naming({ Dog });
      const sources = generatedDuring(() =>
        repeat(100, () => {
          const value = nextValue(generic);
          repeat(5000, () => generic(value));
        }),
      );
      expect(sources.length).to.be.within(1, 8);
    });
  }

  it("is made by default only for a generic that has had 100,000 calls", () => {
    const counts = runModule(`import { singledispatch } from "singledispatch";
      let attempts = 0;
      globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
      const generic = singledispatch(() => 1);
      const after = (count) => (Array(count).fill(1).map(generic), attempts);
      console.log([0, 99_000, 5000, 200_000].map(after).join());`);
    expect(counts).to.equal("0,0,1,1");
  });

  it("is dropped from a hot generic when compiling is switched off, and can come back", () => {
    const generic = singledispatch(() => new Error("trace").stack.includes("/generated"));
    const isCompiled = () => (repeat(10 * HOT, () => generic(1)), generic(1));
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
