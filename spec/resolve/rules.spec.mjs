import { expect } from "chai";
import {
  allOf,
  AmbiguousDispatchError,
  exact,
  literal,
  Nullish,
  PlainObject,
  protocol,
  subclassOf,
  tagged,
  when,
} from "singledispatch";
import {
  Iterable,
  IterableIterator,
  Iterator,
  Numeric,
  Sequence,
  Thenable,
} from "singledispatch/protocols";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import { coldWarmHot, describeInEachMode, expectResults, naming } from "../support/heat.js";

/** Each key wins once those before it are gone, in either order of registration. */
function expectOrder(value, keys) {
  const entries = Object.entries(keys);
  entries.forEach(([name], index) => {
    const left = entries.slice(index);
    for (const order of [left, left.toReversed()]) {
      expectResults(naming(Object.fromEntries(order)), [value, name]);
    }
  });
}

const joined = (name, ...classes) => protocol(name).register(...classes);
const hooked = (Base, accepts) =>
  Object.defineProperty(Base ? class extends Base {} : class {}, Symbol.hasInstance, {
    value: accepts,
  });
const yes = () => true;

describeInEachMode("the ranking", () => {
  it("puts the value itself first: literal, tag, then nearest subclassOf", () => {
    class Marked extends Dog {
      static kind = "x";
    }
    expectOrder(Marked, {
      literal: literal(Marked),
      tag: tagged("kind", "x"),
      dog: subclassOf(Dog),
      animal: subclassOf(Animal),
      Function,
      Object,
    });
  });

  it("goes link by link: exact, the class, then the protocols that the link introduces", () => {
    const [Young, Loyal] = [joined("Young", Puppy), joined("Loyal", Puppy, Dog)];
    expectOrder(new Puppy(), { exact: exact(Puppy), Puppy, Young, Dog, Loyal, Animal, Object });
  });

  it("puts the root link's protocols ahead of exact(Object), PlainObject and Object", () => {
    expectOrder({ then() {} }, { Thenable, exact: exact(Object), PlainObject, Object });
    expectOrder(Object.assign(Object.create(null), { then() {} }), {
      Thenable,
      PlainObject,
      Object,
    });
    expectOrder(new Dog(), {
      Animal,
      Printable: protocol("Printable", { methods: ["toString"] }),
      Object,
    });
  });

  it("counts a value's own members toward the first link", () => {
    expectOrder(Object.assign(new Dog(), { then() {} }), { Dog, Thenable, Animal });
  });

  it("starts a primitive at its wrapper", () => {
    expectOrder(1, { one: literal(1), exact: exact(Number), Number, Numeric });
    expectOrder(null, { literal: literal(null), null: null, Nullish });
  });

  it("puts a protocol ahead of those it extends", () => {
    expectOrder([], { Array, Sequence, Iterable, Object });
    expectResults(naming({ Iterable, Iterator, IterableIterator }), [
      { next() {}, [Symbol.iterator]() {} },
      "IterableIterator",
    ]);
  });

  it("puts a guard just ahead of its key, and no further", () => {
    expectOrder(new Puppy(), { Puppy, guard: when(Dog, yes), Dog });
    expectOrder([], { Sequence, guard: when(Iterable, yes), Iterable });
  });

  it("takes the guards on one key in the order of registration", () => {
    const [a, b] = [1, 2].map(() => when(Dog, () => true));
    expectResults(naming({ a, b }), [new Dog(), "a"]);
    expectResults(
      naming({ b, a }).register(b, () => "b again", { replace: true }),
      [new Dog(), "b again"],
    );
  });

  it("reports ties between protocols from one link, and between tags on two fields", () => {
    const [A, B] = [joined("A", Dog), joined("B", Dog)];
    expectResults(naming({ A, B }), [new Dog(), AmbiguousDispatchError]);
    expectResults(naming({ a: when(A, yes), b: when(B, yes) }), [
      new Dog(),
      AmbiguousDispatchError,
    ]);
    expectResults(
      naming({ a: tagged("a", 1), b: tagged("b", 1) }),
      [{ a: 1, b: 1 }, AmbiguousDispatchError],
      [{ b: 1 }, "b"],
    );
  });

  it("sees no tie under a better key, or between keys with one handler", () => {
    const [A, B] = [joined("A", Dog), joined("B", Dog)];
    expectResults(naming({ A, B, Dog }), [new Dog(), "Dog"]);
    expectResults(naming({ same: [A, B] }), [new Dog(), "same"]);
  });
});

describeInEachMode("a class's own Symbol.hasInstance", () => {
  it("ranks just ahead of the nearest class shared with the value", () => {
    expectOrder(new Puppy(), { Dog, hook: hooked(Animal, yes), Animal });
    expectOrder({}, { hook: hooked(undefined, yes), PlainObject, Object });
    expectOrder(1, { Number, hook: hooked(undefined, yes) });
  });

  it("is asked once on each call, and never for a real instance", () => {
    let asked = 0;
    const Every = hooked(Animal, () => ++asked % 2);
    const generic = naming({ Every, never: when(Every, () => false) });
    const [cat, real] = [new Cat(), new Every()];
    coldWarmHot(() =>
      expect([generic(cat), generic(real), generic(cat)].join()).to.equal("Every,Every,fallback"),
    );
  });

  it("does not count when it is inherited", () => {
    class Heir extends hooked(undefined, yes) {}
    expectResults(naming({ Heir }), [{}, "fallback"], [new Heir(), "Heir"]);
  });

  it("ties with an unrelated hook, but not with its base class's", () => {
    const Base = hooked(undefined, yes);
    expectOrder({}, { Derived: hooked(Base, yes), Base });
    expectResults(naming({ Base, Other: hooked(undefined, yes) }), [{}, AmbiguousDispatchError]);
  });
});

describeInEachMode("prefer", () => {
  const [A, B, C] = ["A", "B", "C"].map((name) => joined(name, Dog));
  const dog = new Dog();

  it("settles a tie, even in a hot generic", () => {
    const generic = naming({ A, B });
    expectResults(generic, [dog, AmbiguousDispatchError]);
    expectResults(generic.prefer(B, A), [dog, "B"]);
  });

  it("leaves a tie with a third key", () => {
    const generic = naming({ A, B, C }).prefer(A, B);
    expectResults(generic, [dog, AmbiguousDispatchError]);
    expectResults(generic.prefer(A, [B, C]), [dog, "A"]);
  });

  it("lifts a distant ancestor, with its subclasses, over a hook", () => {
    const Hooked = Object.defineProperty(class {}, Symbol.hasInstance, { value: () => true });
    const generic = naming({ Error, Object, Hooked }).prefer(Object, Hooked);
    expectResults(generic, [new TypeError(), "Error"], [{}, "Object"], [1, "Hooked"]);
  });

  it("lifts a key and its subclasses to the other's rank, only where both apply", () => {
    const generic = naming({ tag: tagged("kind", "x"), Dog, Animal }).prefer(
      Animal,
      tagged("kind", "x"),
    );
    expectResults(
      generic,
      [Object.assign(new Animal(), { kind: "x" }), "Animal"],
      [Object.assign(new Dog(), { kind: "x" }), "Dog"],
      [dog, "Dog"],
      [{ kind: "x" }, "tag"],
    );
  });

  it("lifts no higher than the other's rank", () => {
    expectResults(
      naming({ Puppy, Dog, Animal }).prefer(Animal, Dog),
      [new Puppy(), "Puppy"],
      [dog, "Animal"],
    );
  });

  it("is transitive, also through a key that does not apply", () => {
    expectResults(naming({ Dog, Animal }).prefer(Animal, Date).prefer(Date, Dog), [dog, "Animal"]);
  });

  it("puts one key ahead of everything else", () => {
    expectResults(naming({ it: literal(dog), guard: when(Dog, yes), Object }).prefer(Object), [
      dog,
      "Object",
    ]);
  });

  it("keeps the order of keys that are lifted together", () => {
    const keys = { it: literal(dog), Dog, Animal };
    expectResults(naming(keys).prefer([Animal, Dog], keys.it), [dog, "Dog"]);
    expectResults(naming(keys).prefer(Animal).prefer(Dog), [dog, "Dog"]);
  });

  it("moves a key's guards with it, and passes no other key's guard", () => {
    expectResults(naming({ Dog, Animal, guard: when(Animal, yes) }).prefer(Animal, Dog), [
      dog,
      "guard",
    ]);
    expectResults(naming({ Dog, Animal, guard: when(Dog, yes) }).prefer(Animal, Dog), [
      dog,
      "guard",
    ]);
    expectResults(naming({ a: when(A, yes), b: when(B, yes) }).prefer(B, A), [dog, "b"]);
  });

  it("keeps a guard ahead of another that is preferred over the first one's key", () => {
    const [first, second] = [when(A, yes), when(yes)];
    const generic = naming({ first, second, A, both: allOf(A, B) });
    expectResults(generic.prefer(first, second).prefer(second, A), [dog, "first"]);
  });

  it("holds between two guards, though their keys are preferred the other way", () => {
    const [a, b] = [when(A, yes), when(B, yes)];
    expectResults(naming({ a, b, A, B }).prefer(B, A).prefer(a, b), [dog, "a"]);
  });

  it("does not count against a guard that is preferred over its own key", () => {
    const [a, b] = [when(A, yes), when(B, yes)];
    expectResults(naming({ a, b }).prefer(a, A), [dog, AmbiguousDispatchError]);
    expectResults(naming({ a, b }).prefer(a, A).prefer(A, B), [dog, "a"]);
  });

  it("puts two guards that are each preferred over the other's key ahead of what both beat", () => {
    const [a, b] = [when(Animal, yes), when(Object, yes)];
    const generic = naming({ a, b, dog: when(Dog, yes) })
      .prefer(a, [Object, Dog])
      .prefer(b, Animal);
    expectResults(generic, [dog, "a"]);
  });

  it("lifts a key over a guard that has moved with its own key", () => {
    const [guard, Last] = [when(Animal, yes), joined("Last", Object)];
    const generic = naming({ Dog, guard, Last }).prefer(Last, guard);
    expectResults(generic.prefer(Animal, Dog), [dog, "Last"]);
  });

  it("lets next reach a guard that only a refusing one would have put ahead", () => {
    const [accepts, refuses, it] = [when(Object, yes), when(Object, () => false), literal(dog)];
    const generic = naming({ accepts, refuses, Object, it })
      .registerWith(Dog, ({ next }) => next)
      .prefer(refuses, Dog)
      .prefer(Object, it);
    expectResults(generic, [dog, "accepts"]);
  });

  it("lets next reach a guard that settles a tie, though a refusing one is preferred", () => {
    const [a, first, second, refuses] = [
      when(A, yes),
      when(B, yes),
      when(B, () => true),
      when(B, () => false),
    ];
    const generic = naming({ a })
      .registerWith(first, ({ next }) => next)
      .register(second, () => "second")
      .register(refuses, () => "refuses");
    expectResults(generic.prefer(refuses, first).prefer(second, A), [dog, "second"]);
  });

  it("is not swayed by a guard that refuses the value", () => {
    const no = when(Object, () => false);
    const generic = naming({ no, Dog, Animal })
      .prefer(Object, Animal)
      .prefer(Animal, Dog)
      .prefer(Dog, no);
    expectResults(generic, [dog, "Animal"]);
  });

  it("lifts a key over a guard only on the calls that the guard accepts", () => {
    const positive = when(literal(1, -1), (n) => n > 0);
    expectResults(
      naming({ positive, Number, Numeric }).prefer(Numeric, positive),
      [1, "Numeric"],
      [-1, "Number"],
    );
  });
});

describeInEachMode("a child's preference", () => {
  const statements = [
    [
      [Animal, Dog],
      [Dog, Animal],
    ],
    [[Animal], [Dog, Animal]],
    [[Animal, Dog], [Dog]],
  ];
  for (const [parents, own] of statements) {
    const [was, is] = [parents, own].map((keys) => keys.map(({ name }) => name));
    it(`overrules its parent's: prefer(${is}) after prefer(${was})`, () => {
      const parent = naming({ Animal, Dog }).prefer(...parents);
      const child = parent.extend().prefer(...own);
      expectResults(parent, [new Dog(), "Animal"]);
      for (const one of [child, parent.extend().use(child)]) expectResults(one, [new Dog(), "Dog"]);
    });
  }

  it("goes with it into another child, though the parent has come to disagree", () => {
    const parent = naming({ Animal, Dog });
    const child = parent.extend().prefer(Animal, Dog);
    parent.prefer(Dog);
    expectResults(parent.extend().use(child), [new Dog(), "Animal"]);
  });
});

describe("a bad preference", () => {
  const cycles = {
    "a key over itself": (generic) => generic.prefer(Dog, Dog),
    "a reversal": (generic) => generic.prefer(Dog, Cat).prefer(Cat, Dog),
    "a long cycle": (generic) => generic.prefer(Dog, Cat).prefer(Cat, Date).prefer(Date, Dog),
    "a reversal in a child that has overruled its parent": (generic) =>
      generic.prefer(Dog, Cat).extend().prefer(Cat, Dog).prefer(Dog, Cat),
    "a key over one that is ahead of everything": (generic) => generic.prefer(Cat).prefer(Dog, Cat),
    "putting ahead of everything a key that is behind another": (generic) =>
      generic.prefer(Dog, Cat).prefer(Cat),
  };
  for (const [name, action] of Object.entries(cycles)) {
    it(`is refused as a cycle: ${name}`, () =>
      expect(() => action(naming({}))).to.throw(TypeError, "would make a cycle"));
  }

  it("changes nothing, not even for part of a union", () => {
    const generic = naming({ Dog, Animal });
    expect(() => generic.prefer(Animal, [Dog, Animal])).to.throw(
      TypeError,
      "Animal ahead of Animal",
    );
    expect(() => generic.prefer(Animal, [Dog, "x"])).to.throw(TypeError, "name.prefer()");
    expect(() => generic.prefer(Animal, undefined)).to.throw(TypeError, "circular import");
    expect(() => generic.prefer()).to.throw(TypeError, "undefined");
    expect(generic(new Dog())).to.equal("Dog");
  });
});
