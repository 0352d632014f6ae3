import { runInNewContext } from "node:vm";
import { expect } from "chai";
import {
  DuplicateHandlerError,
  exact,
  literal,
  Nullish,
  singledispatch,
  subclassOf,
  tagged,
  when,
} from "singledispatch";
import { Iterable } from "singledispatch/protocols";
import { Animal, Cat, Dog } from "../support/animals.js";
import { describeInEachMode, expectResults, naming, thrownBy } from "../support/heat.js";

const [one, two] = [() => 1, () => 2];

describeInEachMode("a change", () => {
  it("shows on the very next call of a hot generic", () => {
    const generic = naming({ Animal });
    expectResults(generic, [new Dog(), "Animal"]);
    expectResults(generic.register(Dog, one), [new Dog(), 1]);
    expectResults(generic.register(Dog, two, { replace: true }), [new Dog(), 2]);
    generic.unregister(Dog);
    expectResults(generic, [new Dog(), "Animal"]);
  });

  it("lets the call finish when a handler makes it", () => {
    const generic = naming({ Animal });
    let isArmed = false;
    generic.register(Dog, () => (isArmed && generic.unregister(Dog), "Dog"));
    expectResults(generic, [new Dog(), "Dog"]);
    isArmed = true;
    expect([generic(new Dog()), generic(new Dog())]).to.deep.equal(["Dog", "Animal"]);
  });

  for (const warmUp of [0, 1, 1279, 5000]) {
    it(`lets the call finish when a guard makes it, after ${warmUp} calls`, () => {
      const generic = naming({ Number });
      const guard = (n) => n > 0 || (generic.register(Number, two, { replace: true }), false);
      generic.register(when(Number, guard), one);
      for (let count = 0; count < warmUp; count++) generic(1);
      expect([generic(0), generic(0)]).to.deep.equal(["Number", 2]);
    });
  }

  it("leaves a generic sound when a deeply recursive guard makes it", () => {
    const generic = naming({ Number });
    const guard = (n) => (n > 0 ? generic(n - 1) : generic.unregister(Number)) && false;
    generic.register(when(Number, guard), one);
    expect(generic(1300)).to.equal("Number");
    expect(generic("")).to.equal("fallback");
  });

  it("registers each member of a nested union", () => {
    expectResults(
      naming({ union: [Dog, [Number, [null]]] }),
      [new Dog(), "union"],
      [1, "union"],
      [null, "union"],
      ["", "fallback"],
    );
  });
});

describe("register", () => {
  const makers = {
    "a class": () => Dog,
    "a protocol": () => Iterable,
    null: () => null,
    Nullish: () => Nullish,
    exact: () => exact(Dog),
    literal: () => literal(NaN),
    tagged: () => tagged("kind", "a"),
    subclassOf: () => subclassOf(Dog),
  };
  for (const [name, make] of Object.entries(makers)) {
    it(`knows ${name} again, to refuse a duplicate and to unregister it`, () => {
      const generic = singledispatch().register(make(), one).register(make(), one);
      const error = thrownBy(() => generic.register(make(), two));
      expect(error).to.be.instanceOf(DuplicateHandlerError).and.include({ key: make() });
      expect(generic.registry.get(make())).to.equal(one);
      expect([generic.unregister(make()), generic.unregister(make())]).to.deep.equal([true, false]);
      expect(generic.registry.size).to.equal(0);
    });
  }

  it("takes another realm's built-in class for the same key", () => {
    const generic = singledispatch().register(Map, one);
    expect(() => generic.register(runInNewContext("Map"), two)).to.throw(DuplicateHandlerError);
  });

  it("treats several values as the union of their keys", () => {
    const generic = naming({ some: literal(1, 2) });
    expect(() => generic.register(literal(2, 3), two)).to.throw(
      DuplicateHandlerError,
      "literal(2)",
    );
    generic.unregister(literal(1));
    expect([1, 2, 3].map((n) => generic(n))).to.deep.equal(["fallback", "some", "fallback"]);
  });

  it("unregisters a guard by the same key and predicate, and by no other", () => {
    const generic = naming({ key: when([Number, String], one) });
    const gone = [when(Number, two), Number, when(Number, one)].map(generic.unregister);
    expect([...gone, generic(1), generic("")]).to.deep.equal([
      false,
      false,
      true,
      "fallback",
      "key",
    ]);
  });

  const refusals = [
    ["an arrow function", [() => true, one], "use when(key, predicate)"],
    ["a generic", [singledispatch(), one], "not a class"],
    ["an instance", [new Dog(), one], "an instance of Dog. Use its class"],
    ["an empty union", [[], one], "an empty union"],
    ["a nested empty union", [[Cat, []], one], "an empty union"],
    ["a typeof result", ["string", one], 'Use String for the type, or literal("string")'],
    ["another typeof result", ["bigint", one], "Use BigInt for the type"],
    ["a number", [404, one], "Use literal(404)"],
    ["undefined", [undefined, one], /circular import.*Nullish or literal\(undefined\)/],
    ["a union with a bad member", [[Cat, undefined], one], "circular import"],
    ["a union with a duplicate", [[Cat, Dog], two], "already has a handler for Dog"],
    ["a missing handler", [Cat], "a function as the handler, but got undefined"],
    ["a class as the handler", [Cat, Dog], "but got class Dog"],
    ["a misspelt option", [Cat, one, { replce: true }], 'unknown option "replce"'],
    ["a bare flag", [Cat, one, true], "an options object"],
  ];
  for (const [name, args, message] of refusals) {
    it(`refuses ${name}, and changes nothing`, () => {
      const generic = naming({}).register(Dog, one);
      expect(() => generic.register(...args)).to.throw(TypeError, message);
      expect([...generic.registry]).to.deep.equal([[Dog, one]]);
      expect(generic(new Cat())).to.equal("fallback");
    });
  }

  it("unregisters nothing from a union with a bad member", () => {
    const generic = naming({ Dog });
    expect(() => generic.unregister([Dog, "x"])).to.throw(TypeError, "name.unregister()");
    expect(generic(new Dog())).to.equal("Dog");
  });
});

describe("registry", () => {
  it("is a live Map of the keys that the generic answers to, its ancestors' too", () => {
    const child = singledispatch().register(Animal, one).extend();
    const { registry } = child;
    child.register([Dog, null], two);
    expect(registry).to.be.instanceOf(Map);
    expect([...registry]).to.deep.equal([
      [Animal, one],
      [Dog, two],
      [null, two],
    ]);
  });

  it("keeps a key in its place when its call is repeated, and moves one that is replaced", () => {
    const generic = singledispatch().register([Dog, Cat, Animal], one);
    const { registry } = generic;
    generic.register(Dog, one).register(Cat, two, { replace: true });
    expect([...registry.keys()]).to.deep.equal([Dog, Animal, Cat]);
  });

  it("cannot be changed", () => {
    const generic = singledispatch().register(Dog, one);
    for (const method of ["set", "delete", "clear"]) {
      expect(() => generic.registry[method](Dog, two)).to.throw(TypeError, "read-only");
    }
    expect(() => (generic.registry = new Map())).to.throw(TypeError);
    expect(generic.registry.get(Dog)).to.equal(one);
  });
});

describe("two constructors that share a prototype", () => {
  it("are refused with that cause, and the guard that is advised tells them apart", () => {
    const shared = {};
    const [Money, Rate] = [
      function Money() {
        this.constructor = Money;
      },
      function Rate() {
        this.constructor = Rate;
      },
    ].map((type) => Object.assign(type, { prototype: shared }));
    const generic = singledispatch().register(Money, () => "money");
    expect(() => generic.register(Rate, () => "rate")).to.throw(
      DuplicateHandlerError,
      /Money, that shares its prototype with Rate.*told apart by class.*when\(Rate, /,
    );
    generic.register(
      when(Rate, (value) => value.constructor === Rate),
      () => "rate",
    );
    expect([generic(new Money()), generic(new Rate())]).to.deep.equal(["money", "rate"]);
  });
});
