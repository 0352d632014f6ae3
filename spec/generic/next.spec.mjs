import { expect } from "chai";
import {
  AmbiguousDispatchError,
  DuplicateHandlerError,
  literal,
  NoHandlerError,
  protocol,
  singledispatch,
  tagged,
  when,
} from "singledispatch";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import { coldWarmHot, describeInEachMode, expectResults, naming } from "../support/heat.js";

const passing =
  (name) =>
  ({ next }) =>
  (value) =>
    `${name} ${next(value)}`;

describeInEachMode("registerWith", () => {
  it("gives a next that goes down the ranks to the fallback", () => {
    const generic = naming({})
      .registerWith(Animal, passing("animal"))
      .registerWith(tagged("kind", "x"), passing("tag"))
      .registerWith(Dog, passing("dog"));
    const marked = Object.assign(new Dog(), { kind: "x" });
    expectResults(
      generic,
      [marked, "tag dog animal fallback"],
      [new Cat(), "animal fallback"],
      [{ kind: "x" }, "tag fallback"],
    );
  });

  it("throws NoHandlerError from next at the end, when there is no fallback", () => {
    const generic = singledispatch().registerWith(Dog, passing("dog"));
    expectResults(generic, [new Dog(), NoHandlerError]);
    expect(() => generic(new Dog())).to.throw("has no next handler for Dog");
  });

  it("throws from next when what follows is a tie", () => {
    const [A, B] = ["A", "B"].map((name) => protocol(name).register(Dog));
    expectResults(naming({ A, B }).registerWith(Dog, passing("dog")), [
      new Dog(),
      AmbiguousDispatchError,
    ]);
  });

  it("ranks the value that next is given, whatever the call began with", () => {
    const generic = naming({ Puppy, Animal }).registerWith(
      Dog,
      ({ next }) =>
        () =>
          next(new Puppy()),
    );
    expectResults(generic, [new Dog(), "Animal"]);
  });

  it("lets next take a value that the key does not match, and runs the best handler for that", () => {
    const generic = naming({})
      .registerWith(
        Array,
        ({ next }) =>
          ([item]) =>
            next(item),
      )
      .registerWith(
        when(Number, (n) => n < 0),
        ({ next }) =>
          (n) =>
            next(-n),
      );
    generic.register(Number, (n) => `number ${n}`);
    expectResults(
      generic,
      [[1], "number 1"],
      [-1, "number 1"],
      [[-2], "number 2"],
      [[[]], "fallback"],
    );
  });

  it("passes this and the other arguments through self and next", () => {
    const generic = singledispatch(function (...args) {
      return [this, ...args].join();
    })
      .registerWith(
        Number,
        ({ next }) =>
          (n, extra) =>
            next.call("next", n, extra, 3),
      )
      .registerWith(
        Array,
        ({ self }) =>
          ([item]) =>
            self.call("self", item, 2),
      );
    expectResults(generic, [[1], "next,1,2,3"], [["a"], "self,a,2"]);
  });

  it("works after an await, with calls interleaved", async () => {
    const later =
      (name) =>
      ({ next }) =>
      async (value) =>
        `${name} ${await next(await value)}`;
    const generic = naming({})
      .registerWith(Dog, later("dog"))
      .registerWith(Animal, later("animal"))
      .registerWith(
        Array,
        ({ self }) =>
          async ([item]) =>
            self(await item),
      );
    const child = generic.extend().registerWith(Cat, later("cat"));
    for (let count = 0; count < 1500; count++) {
      const results = await Promise.all([
        generic([new Dog()]),
        child([new Cat()]),
        generic([new Cat()]),
      ]);
      expect(results.join()).to.equal("dog animal fallback,cat animal fallback,animal fallback");
    }
  });

  it("runs a union's handler once, though the value matches two members", () => {
    const generic = naming({})
      .registerWith([Puppy, Animal], passing("union"))
      .registerWith(Dog, passing("dog"));
    expectResults(generic, [new Puppy(), "union dog fallback"], [new Dog(), "dog union fallback"]);
  });

  it("runs one factory at each key that it was registered for apart", () => {
    const again = passing("again");
    expectResults(naming({}).registerWith(Dog, again).registerWith(Animal, again), [
      new Dog(),
      "again again fallback",
    ]);
  });

  it("does not ask again the guards that the call has passed", () => {
    let asked = 0;
    const generic = naming({ never: when(literal(1), () => void asked++) }).registerWith(
      Number,
      passing("number"),
    );
    coldWarmHot(() => {
      asked = 0;
      expect([generic(1), asked].join()).to.equal("number fallback,1");
    });
  });

  it("follows preferences", () => {
    const generic = naming({})
      .registerWith(Dog, passing("dog"))
      .registerWith(Animal, passing("animal"));
    expectResults(generic.prefer(Animal, Dog), [new Dog(), "animal dog fallback"]);
  });

  it("sees a later change in a hot next", () => {
    const generic = naming({}).registerWith(Dog, passing("dog"));
    expectResults(generic, [new Dog(), "dog fallback"]);
    expectResults(
      generic.register(Animal, () => "animal"),
      [new Dog(), "dog animal"],
    );
  });

  it("agrees with explain once one guard of a union has been unregistered", () => {
    const [first, second] = [when(Number, () => true), when(Number, () => true)];
    const parent = naming({});
    const child = parent.extend().registerWith([first, second], passing("union"));
    parent.register(first, () => "parent");
    child.unregister(first);
    expect(child.explain(1).steps.map(({ key }) => key)).to.deep.equal([second, first, undefined]);
    expectResults(child, [1, "union parent"]);
  });

  it("keeps next working in a handler that has removed or replaced itself", () => {
    const changes = [
      (self) => self.unregister(Dog),
      (self) => self.register(Dog, () => "new", { replace: true }),
    ];
    const results = changes.map((change) => {
      const generic = naming({ Animal }).registerWith(
        Dog,
        ({ self, next }) =>
          (dog) => (change(self), `once ${next(dog)}`),
      );
      return [generic(new Dog()), generic(new Dog())];
    });
    expect(results).to.deep.equal([
      ["once Animal", "Animal"],
      ["once Animal", "new"],
    ]);
  });
});

describe("a factory", () => {
  it("runs once per generic, and the same one again does nothing", () => {
    const selves = [];
    const factory = ({ self }) => (selves.push(self), () => 1);
    const parent = singledispatch()
      .registerWith([Dog, Cat], factory)
      .registerWith([Cat, Dog], factory);
    const child = parent.extend();
    for (const generic of [parent, child, parent, child]) generic(new Dog());
    expect(selves).to.have.ordered.members([parent, child]);
    expect(parent.resolve(new Cat())).to.equal(parent.registry.get(Dog));
  });

  it("changes nothing when it throws, returns no function or is no function", () => {
    const generic = naming({ Dog });
    const attempt = (factory) => () => generic.registerWith([Cat, Dog], factory, { replace: true });
    expect(attempt(() => JSON.parse("{"))).to.throw(SyntaxError);
    expect(attempt(() => "dog")).to.throw(
      TypeError,
      "a function as the factory's result, but got string",
    );
    expect(attempt(undefined)).to.throw(TypeError, "a function as the factory");
    expect([generic(new Dog()), generic(new Cat())]).to.deep.equal(["Dog", "fallback"]);
  });

  it("cannot slip a duplicate in by registering the key itself", () => {
    const generic = singledispatch();
    const factory = ({ self }) => (self.register(Dog, () => "inner"), () => "outer");
    expect(() => generic.registerWith(Dog, factory)).to.throw(DuplicateHandlerError);
    expect(generic(new Dog())).to.equal("inner");
  });
});
