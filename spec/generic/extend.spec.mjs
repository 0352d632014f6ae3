import { expect } from "chai";
import { singledispatch, when } from "singledispatch";
import { Animal, Cat, Dog } from "../support/animals.js";
import { describeInEachMode, expectResults, naming } from "../support/heat.js";

describeInEachMode("a child generic", () => {
  it("ranks its handler just ahead of its parent's for that key, and no further", () => {
    const child = naming({ Animal, Dog })
      .extend()
      .registerWith(
        Animal,
        ({ next }) =>
          (value) =>
            `child ${next(value)}`,
      );
    expectResults(child, [new Cat(), "child Animal"], [new Dog(), "Dog"], [1, "fallback"]);
  });

  it("keeps its handlers and preferences from its parent and its siblings", () => {
    const parent = naming({ Animal, Dog });
    const sibling = parent.extend();
    const child = parent
      .extend()
      .register(Cat, () => "Cat")
      .prefer(Animal, Dog);
    expectResults(child, [new Dog(), "Animal"], [new Cat(), "Cat"]);
    for (const other of [parent, sibling]) {
      expectResults(other, [new Dog(), "Dog"], [new Cat(), "Animal"]);
    }
  });

  it("sees an ancestor's later handlers and preferences, even when hot", () => {
    const root = naming({ Animal });
    const grandchild = root.extend().extend();
    expectResults(grandchild, [new Dog(), "Animal"]);
    root.register(Dog, () => "Dog");
    expectResults(grandchild, [new Dog(), "Dog"]);
    root.prefer(Animal, Dog);
    expectResults(grandchild, [new Dog(), "Animal"]);
  });

  it("is the self of its parent's handlers", () => {
    const parent = naming({}).registerWith(
      Array,
      ({ self }) =>
        ([item]) =>
          self(item),
    );
    expectResults(
      parent.extend().register(Number, () => "child"),
      [[[1]], "child"],
    );
    expectResults(parent, [[[1]], "fallback"]);
  });

  it("has its guards ahead of its parent's, and its handler for the key behind them", () => {
    const child = naming({ positive: when(Number, (n) => n > 0) })
      .extend()
      .register([Number, when(Number, (n) => n > 1)], () => "child");
    expectResults(child, [2, "child"], [1, "positive"], [0, "child"]);
  });

  it("keeps its handler for a guard just ahead of its parent's, whenever that comes", () => {
    const [first, second] = [when(Number, () => true), when(Number, () => true)];
    const parent = naming({});
    const child = parent.extend().registerWith(
      first,
      ({ next }) =>
        (n) =>
          `child ${next(n)}`,
    );
    parent.register(second, () => "second").register(first, () => "first");
    expectResults(child, [1, "child first"]);
  });

  it("keeps its own preference when its parent later states the opposite", () => {
    const parent = naming({ Animal, Dog });
    const child = parent.extend().prefer(Animal, Dog);
    parent.prefer(Dog, Animal);
    expectResults(child, [new Dog(), "Animal"]);
  });

  it("cannot unregister its parent's handler", () => {
    const child = naming({ Dog }).extend();
    expect(child.unregister(Dog)).to.equal(false);
    expectResults(child, [new Dog(), "Dog"]);
  });
});

describe("extend", () => {
  it("hands down the name and length, unless given a name", () => {
    const parent = singledispatch(function show(_a, _b) {});
    expect(parent.extend()).to.include({ name: "show", length: 2 });
    expect(parent.extend({ name: "mine" }).name).to.equal("mine");
  });

  it("refuses bad options", () => {
    expect(() => naming({}).extend(() => 1)).to.throw(
      TypeError,
      "name.extend(): expected an options object",
    );
  });
});
