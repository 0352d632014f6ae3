import { expect } from "chai";
import { exact, literal, subclassOf, tagged, when } from "singledispatch";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import {
  coldWarmHot,
  describeInEachMode,
  expectResults,
  naming,
  thrownBy,
} from "../support/heat.js";

describeInEachMode("literal", () => {
  it("compares by Object.is", () => {
    const [object, symbol] = [{}, Symbol("s")];
    const generic = naming({
      zero: literal(0),
      minus: literal(-0),
      nan: literal(NaN),
      one: literal(1),
      text: literal("1"),
      big: literal(1n),
      own: literal(object, symbol),
    });
    expectResults(
      generic,
      [0, "zero"],
      [-0, "minus"],
      [NaN, "nan"],
      [1, "one"],
      ["1", "text"],
      [1n, "big"],
      [object, "own"],
      [symbol, "own"],
      [{}, "fallback"],
      [Symbol("s"), "fallback"],
      [2, "fallback"],
    );
  });

  for (const count of [3, 600]) {
    it(`finds, among ${count} values, one that a hot generic has never met`, () => {
      const generic = naming({ listed: literal(NaN, ...Array(count).keys()), Number });
      expectResults(generic, [1, "listed"], [-5, "Number"]);
      for (const value of [NaN, ...Array(count).keys()]) expect(generic(value)).to.equal("listed");
    });
  }

  it("stays right with more busy values than generated code has room for", () => {
    const numbers = [...Array(900).keys()];
    const generic = naming({});
    for (const n of numbers) generic.register(literal(n), () => n);
    for (let round = 0; round < 50; round++) {
      expect(numbers.filter((n) => generic(n) !== n)).to.deep.equal([]);
    }
  });
});

describeInEachMode("tagged", () => {
  for (const field of ["type", "kind", "tag", "any other", Symbol("field")]) {
    it(`matches objects and functions by the field ${String(field)}`, () => {
      const generic = naming({
        ab: tagged(field, "a", "b"),
        one: tagged(field, 1),
        zero: tagged(field, -0),
      });
      const marked = (tag, target = {}) => Object.assign(target, { [field]: tag });
      expectResults(
        generic,
        [marked("a"), "ab"],
        [marked("b", () => {}), "ab"],
        [marked(1), "one"],
        [marked("1"), "fallback"],
        [marked(0), "zero"],
        [{}, "fallback"],
        [null, "fallback"],
      );
    });
  }

  it("matches no primitive", () => {
    expectResults(naming({ empty: tagged("length", 0) }), [[], "empty"], ["", "fallback"]);
  });

  it("runs a tag's getter once per call", () => {
    let [reads, kind] = [0, "a"];
    const value = {
      get kind() {
        return (reads++, kind);
      },
    };
    const generic = naming({ a: tagged("kind", "a"), b: tagged("kind", "b") });
    coldWarmHot(() => expect([(reads = 0), generic(value), reads].join()).to.equal("0,a,1"));
    kind = "b";
    expect([(reads = 0), generic(value), reads].join()).to.equal("0,b,1");
  });
});

describeInEachMode("subclassOf", () => {
  it("ranks the nearest ancestor first, and follows ES5 inheritance", () => {
    function Legacy() {}
    Legacy.prototype = Object.create(Dog.prototype);
    const generic = naming({ animal: subclassOf(Animal), dog: subclassOf(Dog), Function });
    expectResults(
      generic,
      [Puppy, "dog"],
      [Dog, "dog"],
      [Legacy, "dog"],
      [Cat, "animal"],
      [Date, "Function"],
      [() => {}, "Function"],
      [Object.create(Dog), "Function"],
      [new Dog(), "fallback"],
    );
  });
});

describeInEachMode("when", () => {
  it("asks a guard once on each call that reaches it, and on no other", () => {
    let asked = [];
    const guard = (name, accepts) => (value) => (asked.push(name), accepts(value));
    const generic = naming({
      big: when(
        Number,
        guard("big", (n) => n > 10),
      ),
      odd: when(
        Number,
        guard("odd", (n) => n % 2),
      ),
      pet: when(
        [Dog, Animal],
        guard("pet", () => false),
      ),
      one: literal(1),
      Puppy,
    });
    const trace = (value) => ((asked = []), `${generic(value)}: ${asked}`);
    expectResults(
      trace,
      [11, "big: big"],
      [3, "odd: big,odd"],
      [2, "fallback: big,odd"],
      [1, "one: "],
      [new Dog(), "fallback: pet"],
      [new Puppy(), "Puppy: "],
      ["", "fallback: "],
    );
  });

  it("goes down hundreds of guards on one key", () => {
    const numbers = [...Array(300).keys()];
    const generic = naming(numbers.map((limit) => when(Number, (n) => n <= limit)));
    for (let round = 0; round < 10; round++) {
      expect(numbers.map((n) => generic(n))).to.deep.equal(numbers.map(String));
    }
  });

  it("never caches a guard's answer", () => {
    let isOpen = false;
    const generic = naming({ open: when(Dog, () => (isOpen = !isOpen)) });
    const dog = new Dog();
    coldWarmHot(() => expect(`${generic(dog)} ${generic(dog)}`).to.equal("open fallback"));
  });

  it("gives a guard the value alone", () => {
    const generic = naming({
      alone: when(Number, function (...args) {
        return this === undefined && args.length === 1;
      }),
    });
    expectResults((value) => generic.call({}, value, 2), [1, "alone"]);
  });

  it("lets a guard's own error out, and caches nothing wrong", () => {
    const error = new Error("mine");
    const generic = naming({
      positive: when(Number, (n) => {
        if (n === 0) throw error;
        return n > 0;
      }),
    });
    expectResults(
      (value) => (value ? generic(value) : thrownBy(() => generic(value))),
      [0, error],
      [1, "positive"],
      [-1, "fallback"],
    );
  });

  it("ranks a guard on a guard ahead of it, whichever came first", () => {
    const positive = when(Number, (n) => n > 0);
    const even = when(positive, (n) => n % 2 === 0);
    for (const keys of [
      { positive, even },
      { even, positive },
    ]) {
      expectResults(naming(keys), [2, "even"], [1, "positive"], [-2, "fallback"]);
    }
  });

  it("lets a guard call its own generic", () => {
    const generic = naming({
      Number,
      nested: when(Array, ([item]) => generic(item) !== "fallback"),
    });
    expectResults(generic, [[[[1]]], "nested"], [[[["x"]]], "fallback"]);
  });
});

describe("the key makers", () => {
  it("give the same key for the same arguments, and another for others", () => {
    const [object, symbol] = [{}, Symbol("s")];
    const make = () => [
      exact(Dog),
      exact(Cat),
      subclassOf(Dog),
      literal(Dog),
      literal(object, symbol),
      literal(0),
      literal(-0),
      literal("0"),
      literal(0n),
      tagged("a", 1, 2),
      tagged("b", 1, 2),
      literal("a", 1, 2),
    ];
    const keys = make();
    expect(make()).to.have.ordered.members(keys);
    expect(new Set(keys).size).to.equal(keys.length);
  });

  it("label their keys as the source would", () => {
    const keys = [literal(-0, 1n, "a", null), tagged("kind", "a"), when([Dog, Cat], Boolean)];
    expect(keys.map(String)).to.deep.equal([
      'literal(-0, 1n, "a", null)',
      'tagged("kind", "a")',
      "when([Dog, Cat], Boolean)",
    ]);
  });

  it("refuse bad arguments", () => {
    expect(() => exact(new Dog())).to.throw(TypeError, "exact(): expected a class, but got Dog");
    expect(() => subclassOf(undefined)).to.throw(
      TypeError,
      "subclassOf(): expected a class, but got undefined",
    );
    expect(() => exact(literal(1))).to.throw(TypeError, "but got the key literal(1)");
    expect(() => literal()).to.throw(TypeError, "at least one value");
    expect(() => tagged("kind")).to.throw(TypeError, "at least one value");
    expect(() => tagged({ kind: "a" })).to.throw(TypeError, "a whole number as the field");
    expect(() => when(Error)).to.throw(TypeError, "Use when(Error, predicate)");
    expect(() => when(Dog, undefined)).to.throw(TypeError, "a function as the predicate");
    expect(() => when(Dog)).to.throw(TypeError, "a function as the predicate");
  });
});
