import * as namespace from "node:path";
import { inspect } from "node:util";
import { expect } from "chai";
import {
  AmbiguousDispatchError,
  DispatchError,
  DuplicateHandlerError,
  exact,
  literal,
  NoHandlerError,
  protocol,
  ProtocolError,
  singledispatch,
  subclassOf,
  tagged,
} from "singledispatch";
import { Iterable, Iterator, Thenable } from "singledispatch/protocols";
import { Cat, Dog, Puppy } from "./support/animals.js";
import { naming, thrownBy } from "./support/heat.js";

const miss = (key, value) =>
  thrownBy(() => singledispatch({ name: "walk" }).register(key, () => 1)(value));
const both = { then() {}, *[Symbol.iterator]() {} };

describe("the errors", () => {
  const errors = new Map([
    [NoHandlerError, () => singledispatch()(1)],
    [AmbiguousDispatchError, () => naming({ Iterable, Thenable })(both)],
    [DuplicateHandlerError, () => naming({ a: Dog, b: Dog })],
    [ProtocolError, () => Iterable.assert(1)],
  ]);
  for (const [Class, action] of errors) {
    it(`make ${Class.name} a DispatchError and a TypeError, under its own name`, () => {
      const error = thrownBy(action);
      for (const type of [Class, DispatchError, TypeError]) expect(error).to.be.instanceOf(type);
      expect(error.name).to.equal(Class.name);
      expect(error.stack).to.match(new RegExp(`^${Class.name}: `));
    });
  }

  it("name the generic, the type, the keys and the way out of a miss", () => {
    expect(miss([Dog, String], new Cat())).to.include({
      genericName: "walk",
      valueType: "Cat",
      message:
        "walk has no handler for Cat. Its keys: Dog, String. Add one with walk.register(key, handler).",
    });
  });

  it("cut a long list of keys short", () => {
    expect(miss(literal(...Array(30).keys()), "x").message).to.include("literal(11) and 18 more.");
  });

  it("show the prefer call that settles a tie", () => {
    const error = thrownBy(() => naming({ Thenable, Iterable })(both));
    expect(error.message).to.equal(
      "name cannot choose a handler for Object: Iterable ties with Thenable. Settle it with name.prefer(Iterable, Thenable) or another order, naming first the key that should win, or register a more specific key.",
    );
    expect(error.candidates).to.have.ordered.members([Iterable, Thenable]);
    expect(() => naming({ Thenable, Iterable, Iterator })({ ...both, next() {} })).to.throw(
      "name.prefer(Iterable, [Iterator, Thenable])",
    );
  });

  it("tell a box from its primitive", () => {
    expect(miss(Number, Object(1))).to.include({
      valueType: "Number",
      message:
        "walk has no handler for a boxed Number. Its keys: Number. Add one with walk.register(boxed(Number), handler).",
    });
    expect(() => protocol("Amount").register(Number).assert(Object(1))).to.throw("a boxed Number");
  });

  it("suspect a reloaded module when two keys of one name tie", () => {
    const load = () => protocol("Drawable", { methods: ["draw"] });
    expect(thrownBy(() => naming([load(), load()])({ draw() {} })).message)
      .to.include("Two different keys are named Drawable: was its module reloaded")
      .and.not.include("prefer(");
  });

  it("say how to stack a handler, or else to replace it", () => {
    expect(() => naming({ a: Dog, b: Dog })).to.throw(
      "name already has a handler for Dog. Pass { stack: true } to put the new one on top, or { replace: true } to replace it.",
    );
  });

  it("show a short tag, and nothing else of a value", () => {
    const key = tagged("kind", "a");
    expect(miss(key, { kind: "b" }).message).to.include('for Object (kind: "b").');
    const values = [
      "secret",
      ["secret"],
      new Error("secret"),
      { kind: "secret".repeat(9) },
      { kind: { secret: 1 } },
      Symbol("secret"),
    ];
    for (const value of values) expect(inspect(miss(key, value))).not.to.include("secret");
  });

  it("get built for values that resist description", () => {
    const fail = () => expect.fail("ran user code");
    const hostile = Object.defineProperties(class {}, { name: { get: fail } });
    const values = [
      [Object.create(null), "null-prototype object"],
      [namespace, "null-prototype object"],
      [Object.create(Object.create(null)), "(anonymous)"],
      [{ toString: fail, constructor: null }, "Object"],
      [new hostile(), "(anonymous)"],
      [new Proxy(() => {}, { getOwnPropertyDescriptor: fail }), "object"],
      [Dog, "class Dog"],
      [1n, "bigint"],
      [null, "null"],
    ];
    for (const [value, valueType] of values) {
      expect(miss([Date, tagged("kind", 1)], value))
        .to.be.instanceOf(NoHandlerError)
        .and.include({ valueType });
    }
  });

  it("suspect two copies of a module when a class has a registered one's name", () => {
    const Twin = Object.defineProperty(class {}, "name", { value: "Dog" });
    const hint = "Another class named Dog is registered: two copies of a module may be loaded.";
    expect(miss(Dog, new Twin()).message).to.include(hint);
    expect(miss(Dog, new (class extends Twin {})()).message).to.include(hint);
    expect(miss(subclassOf(Dog), Twin).message).to.include(hint);
    expect(() => protocol("Pet").register(Dog).assert(new Twin())).to.throw(hint);
  });

  it("do not suspect two copies of one and the same class", () => {
    for (const error of [
      miss(exact(Dog), new Puppy()),
      miss(Boolean, Object(true)),
      miss(Dog, Dog),
      thrownBy(() => protocol("Pet").register(Dog).assert(Dog)),
    ]) {
      expect(error.message).not.to.include("two copies");
    }
  });
});
