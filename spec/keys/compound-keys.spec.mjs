import { runInNewContext } from "node:vm";
import { expect } from "chai";
import {
  allOf,
  AmbiguousDispatchError,
  boxed,
  clearCaches,
  isSubclass,
  literal,
  tagged,
  when,
} from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";
import { Iterable } from "singledispatch/protocols";
import { Animal, Dog } from "../support/animals.js";
import { describeInEachMode, expectResults, labels, naming, thrownBy } from "../support/heat.js";

const withFields = (value, fields) => Object.assign(value, fields);
const untouchable = (value, field) =>
  Object.defineProperty(value, field, { get: () => expect.fail(`${field} was read`) });

describeInEachMode("a predicate with no key", () => {
  it("goes ahead of every other key, in the order of registration", () => {
    const generic = naming({ one: literal(1), odd: when((n) => n % 2), small: when((n) => n < 3) });
    expectResults(generic, [1, "odd"], [2, "small"], [null, "small"], [4, "fallback"]);
    expectResults(generic.prefer(literal(1)), [1, "one"], [3, "odd"]);
  });

  it("spares a value that it accepts every other question", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const accepted = [proxy, untouchable({}, "type")];
    const generic = naming({
      Dog,
      tag: tagged("type", "a"),
      mine: when((value) => accepted.includes(value)),
      never: when((value) => accepted.includes(value) && expect.fail("asked")),
    });
    expectResults(generic, ...accepted.map((value) => [value, "mine"]), [{ type: "a" }, "tag"]);
  });

  it("lets its own throw out untouched", () => {
    const problem = new RangeError("mine");
    const generic = naming({
      failing: when(() => {
        throw problem;
      }),
    });
    for (const _ of [1, 2]) expect(thrownBy(() => generic(1))).to.equal(problem);
  });

  it("does not disturb the call in which it changes the generic", () => {
    for (const isWarm of [false, true]) {
      const generic = naming({ Dog, Date });
      generic.register(
        when((value) => value instanceof Dog && !generic.unregister(Dog)),
        () => "predicate",
      );
      if (isWarm) generic(new Date());
      expect([generic(new Dog()), generic(new Dog())]).to.deep.equal(["Dog", "predicate"]);
    }
  });
});

describeInEachMode("allOf", () => {
  it("asks each key only about values that passed those before it", () => {
    const generic = naming({
      both: allOf(
        Animal,
        tagged("type", "a"),
        when((value) => value.type.length),
      ),
    });
    expectResults(
      generic,
      [withFields(new Dog(), { type: "a" }), "both"],
      [new Dog(), "fallback"],
      [untouchable({}, "type"), "fallback"],
    );
  });

  it("reads a tag once, beside other keys on its field", () => {
    let reads = 0;
    const value = Object.defineProperty(new Dog(), "type", { get: () => (reads++, "c") });
    const generic = naming({
      a: allOf(Dog, tagged("type", "a")),
      b: allOf(Animal, tagged("type", "b")),
      c: tagged("type", "c"),
    });
    expect([generic(value), generic(value), reads]).to.deep.equal(["c", "c", 2]);
    expectResults(
      generic,
      ...["a", "b", "c"].map((type) => [withFields(new Dog(), { type }), type]),
    );
  });

  it("ranks just ahead of its best-ranked member", () => {
    const dog = withFields(new Dog(), { [Symbol.iterator]() {} });
    expect(
      labels(naming({ Animal, Dog, both: allOf(Object, Animal), Iterable }), dog),
    ).to.deep.equal(["Dog", "Iterable", "allOf(Object, Animal)", "Animal", "fallback"]);
  });

  it("wins over one whose members it has, and ties with any other", () => {
    const [a, b] = [tagged("a", 1), tagged("b", 1)];
    const generic = naming({ a: allOf(Dog, a), b: allOf(Dog, b) });
    const dog = withFields(new Dog(), { a: 1, b: 1 });
    expectResults(generic, [dog, AmbiguousDispatchError], [withFields(new Dog(), { a: 1 }), "a"]);
    expectResults(
      generic.register(allOf(allOf(Dog, a), b), () => "all"),
      [dog, "all"],
    );
  });
});

describe("allOf and boxed", () => {
  it("give the same key for the same arguments", () => {
    const make = () => [
      allOf(Error, tagged("code", 1)),
      allOf([Dog, Date], Iterable),
      boxed(Number),
    ];
    const [first, second] = [make(), (clearCaches(), make())];
    first.forEach((key, index) => expect(key).to.equal(second[index]));
    expect(boxed(runInNewContext("Number"))).to.equal(boxed(Number));
    expect(first.map(String)).to.deep.equal([
      'allOf(Error, tagged("code", 1))',
      "allOf([Dog, Date], Iterable)",
      "boxed(Number)",
    ]);
  });

  it("are related to other keys", () => {
    const guard = when(() => true);
    const pairs = [
      [allOf(Dog, guard), Animal],
      [allOf(Dog, guard), allOf(guard, Animal)],
      [Array, allOf(Object, Iterable)],
      [boxed(String), allOf(Object, Iterable)],
    ];
    for (const [narrow, wide] of pairs) {
      expect([isSubclass(narrow, wide), isSubclass(wide, narrow)]).to.deep.equal([true, false]);
    }
    expect(isSubclass(boxed(Number), Number)).to.equal(false);
  });

  it("serve as overloads, and can be unregistered, as paths and predicates can", () => {
    const keys = [
      allOf(Dog, Animal),
      boxed(Number),
      tagged(["a", "b"], 1),
      when((value) => value === 7),
    ];
    const values = [new Dog(), Object(1), { a: { b: 1 } }, 7];
    class Printer {
      print() {}
    }
    const decorate = (name, decorator, value) =>
      Object.defineProperty(Printer.prototype, name, decorator(Printer.prototype, name, { value }));
    decorate("print", singledispatchmethod, () => "fallback");
    keys.forEach((key, index) => decorate(`on${index}`, overload("print", key), () => index));
    expect(values.map((value) => new Printer().print(value))).to.deep.equal([0, 1, 2, 3]);

    const generic = naming(keys);
    expect(keys.map((key) => generic.unregister(key))).to.deep.equal([true, true, true, true]);
    expect(values.map((value) => generic(value))).to.deep.equal(Array(4).fill("fallback"));
  });

  it("refuse bad arguments", () => {
    expect(() => allOf(Dog)).to.throw(TypeError, "at least two keys, but got 1");
    expect(() => allOf(Dog, "type")).to.throw(TypeError, '"type" is not a key');
    expect(() => allOf(...Array(14).fill([Dog, Date]))).to.throw(
      TypeError,
      "over 10000 combinations",
    );
    expect(() => boxed(Date)).to.throw(TypeError, "BigInt or Symbol, but got class Date");
  });
});
