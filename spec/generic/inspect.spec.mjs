import { expect } from "chai";
import {
  AmbiguousDispatchError,
  exact,
  literal,
  PlainObject,
  protocol,
  singledispatch,
  subclassOf,
  tagged,
  when,
} from "singledispatch";
import { Iterable, Thenable } from "singledispatch/protocols";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import { labels, naming } from "../support/heat.js";

const never = () => expect.fail("a handler ran");
const both = { then() {}, *[Symbol.iterator]() {} };
const statuses = (generic, value) => generic.explain(value).steps.map(({ status }) => status);

describe("resolve", () => {
  it("returns the very handler, the fallback or undefined, and runs none", () => {
    expect(singledispatch().register(Animal, never).resolve(new Dog())).to.equal(never);
    expect(singledispatch(never).resolve(1)).to.equal(never);
    expect(singledispatch().resolve(1)).to.equal(undefined);
  });

  it("throws on a tie, as the call would", () => {
    expect(() => naming({ Iterable, Thenable }).resolve(both)).to.throw(AmbiguousDispatchError);
  });
});

describe("dispatch", () => {
  it("resolves from the class alone", () => {
    const generic = naming({ Animal, direct: exact(Dog), String, PlainObject, Iterable, Function });
    const types = [Puppy, Dog, String, Object, Set, Function, Number, Date];
    expect(types.map((type) => generic.dispatch(type)())).to.deep.equal([
      "Animal",
      "direct",
      "String",
      "PlainObject",
      "Iterable",
      "Function",
      "fallback",
      "fallback",
    ]);
    expect(singledispatch().dispatch(Dog)).to.equal(undefined);
  });

  it("leaves out the keys that need a value, and asks no guard or hook", () => {
    const Hooked = Object.defineProperty(class {}, Symbol.hasInstance, { value: never });
    const generic = naming({
      others: [when(Dog, never), tagged("kind", undefined), literal(0, ""), Hooked, Thenable],
    });
    expect([Dog, Number, String].map((type) => generic.dispatch(type)())).to.deep.equal(
      Array(3).fill("fallback"),
    );
  });

  it("throws on a tie, and refuses what is no class", () => {
    const generic = naming({ A: protocol("A").register(Cat), B: protocol("B").register(Cat) });
    expect(() => generic.dispatch(Cat)).to.throw(AmbiguousDispatchError, "a handler for Cat");
    expect(() => generic.dispatch(new Cat())).to.throw(
      TypeError,
      "name.dispatch(): expected a class, but got Cat",
    );
  });
});

describe("explain", () => {
  it("lists every applicable key in rank order, then the fallback, and runs no handler", () => {
    const dog = Object.assign(new Dog(), { kind: "x" });
    const isGood = () => true;
    const keys = [
      Object,
      Animal,
      Dog,
      Cat,
      when(Dog, isGood),
      when(Dog, () => false),
      exact(Dog),
      tagged("kind", "x"),
      literal(dog),
    ];
    const generic = singledispatch(never).register(keys, never);
    expect(labels(generic, dog)).to.deep.equal([
      "literal(<Dog>)",
      'tagged("kind", "x")',
      "exact(Dog)",
      "when(Dog, isGood)",
      "Dog",
      "Animal",
      "Object",
      "fallback",
    ]);
    expect(statuses(generic, dog)).to.deep.equal(["chosen", ...Array(7).fill("shadowed")]);
  });

  it("gives each step its key, label, reason and status", () => {
    expect(naming({ key: subclassOf(Animal) }).explain(Dog).steps).to.deep.equal([
      {
        key: subclassOf(Animal),
        label: "subclassOf(Animal)",
        reason: "a subclass",
        status: "chosen",
      },
      { key: undefined, label: "fallback", reason: "takes any value", status: "shadowed" },
    ]);
  });

  it("marks a tie, but not between keys with one handler", () => {
    expect(statuses(naming({ Thenable, Iterable, Object }), both)).to.deep.equal([
      "tied",
      "tied",
      "shadowed",
      "shadowed",
    ]);
    expect(statuses(naming({ same: [Thenable, Iterable] }), both)).to.deep.equal([
      "chosen",
      "shadowed",
      "shadowed",
    ]);
  });

  it("reports a miss without throwing", () => {
    expect(statuses(naming({}), 1)).to.deep.equal(["chosen"]);
    expect(String(singledispatch().explain(1))).to.equal("generic(number)\n  no handler applies");
  });

  it("prints a table", () => {
    const child = naming({ Array, Iterable })
      .extend()
      .register(Array, never)
      .prefer(Iterable, Array);
    expect(String(child.explain([])).split("\n")).to.deep.equal([
      "name(Array)",
      "  chosen    Iterable  conforms at Array; preferred; from a parent generic",
      "  shadowed  Array     its own class",
      "  shadowed  Array     its own class; from a parent generic",
      "  shadowed  fallback  takes any value",
    ]);
  });
});

describe("the explanation of a tagged value", () => {
  it("opens with its tag", () => {
    const generic = naming({}).registerCases("kind", { dot: String });
    expect(String(generic.explain({ kind: "dot" }))).to.match(/^name\(Object, kind: "dot"\)\n/);
  });
});
