import { expect } from "chai";
import {
  exact,
  isInstance,
  literal,
  protocol,
  singledispatch,
  subclassOf,
  tagged,
  when,
} from "singledispatch";
import { Thenable } from "singledispatch/protocols";
import { Animal, Dog } from "../support/animals.js";
import { survivors } from "../support/garbage.js";
import { describeInEachMode, HOT, naming } from "../support/heat.js";

function heat(generic, value, calls = HOT) {
  for (let count = 0; count < calls; count++) generic(value);
}

describeInEachMode("garbage collection", () => {
  it("takes 10,000 throwaway classes", async () => {
    const generic = naming({
      Animal,
      Thenable,
      guard: when(Animal, () => false),
      animalClass: subclassOf(Animal),
    });
    const left = await survivors(10_000, () => {
      class Throwaway extends Animal {}
      heat(generic, new Throwaway(), 2);
      generic(Throwaway);
      return Throwaway;
    });
    expect(left).to.equal(0);
    expect(generic(new Dog())).to.equal("Animal");
  });

  it("takes the classes of a generic that is hot, or in the middle of its sample", async () => {
    const generics = [HOT, 200].map((calls) => ({ calls, generic: naming({ Animal }) }));
    const classes = generics.map(({ generic, calls }) => {
      class Throwaway extends Animal {}
      heat(generic, new Throwaway(), calls);
      return Throwaway;
    });
    expect(await survivors(2, () => classes.pop())).to.equal(0);
    expect(generics.map(({ generic }) => generic(new Dog()))).to.deep.equal(["Animal", "Animal"]);
  });

  it("takes the classes that made a protocol's handler hot", async () => {
    const generic = naming({ Thenable, Animal });
    const classes = Array.from(
      { length: 40 },
      () =>
        class {
          then() {}
        },
    );
    for (let count = 0; count < HOT; count++) generic(new classes[count % 40]());
    expect(await survivors(40, () => classes.pop())).to.equal(0);
    expect(generic(Promise.resolve())).to.equal("Thenable");
  });

  it("takes every value, whatever became of its call", async () => {
    const generic = singledispatch()
      .register([Thenable, literal(Dog), tagged("kind", "x")], () => 1)
      .registerWith(
        when(Object, () => true),
        ({ next }) => next,
      );
    const left = await survivors(3000, () => {
      const value = { kind: {} };
      value.kind.owner = value;
      expect(() => generic(value)).to.throw("no next handler");
      generic.explain(value);
      isInstance(value, Thenable);
      return value;
    });
    expect(left).to.equal(0);
    expect(generic(Dog)).to.equal(1);
  });

  it("takes hot generics and children, while their parent and protocol live", async () => {
    const parent = naming({ Thenable }).registerWith(
      Dog,
      ({ next }) =>
        (dog) =>
          next(dog),
    );
    for (const make of [() => naming({ Thenable }), () => parent.extend()]) {
      const left = await survivors(40, () => {
        const generic = make();
        heat(generic, new Dog());
        return generic;
      });
      expect(left).to.equal(0);
    }
    expect(parent(new Dog())).to.equal("fallback");
  });

  it("takes an unregistered class at once", async () => {
    const generic = naming({});
    const left = await survivors(1, () => {
      class Removed {}
      heat(
        generic.register(Removed, () => 1),
        new Removed(),
      );
      generic.unregister(Removed);
      return Removed;
    });
    expect(left).to.equal(0);
    expect(generic.registry.size).to.equal(0);
  });

  it("takes a class that was only made into keys, or that joined a protocol", async () => {
    const Joined = protocol("Joined");
    const left = await survivors(100, () => {
      class Throwaway {}
      Joined.register(Throwaway);
      isInstance(1, [
        Throwaway,
        exact(Throwaway),
        subclassOf(Throwaway),
        literal(Throwaway),
        tagged("kind", Throwaway),
      ]);
      return Throwaway;
    });
    expect(left).to.equal(0);
    expect(Joined.name).to.equal("Joined");
  });

  it("leaves a registered key the same key", async () => {
    const generic = naming({ both: [literal("a", "b"), tagged("field", 1)] });
    await survivors(1, () => literal("c"));
    expect([literal("a"), tagged("field", 1)].map((key) => generic.unregister(key))).to.deep.equal([
      true,
      true,
    ]);
  });
});
