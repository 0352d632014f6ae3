import { expect } from "chai";
import {
  adapter,
  isInstance,
  NoHandlerError,
  protocol,
  ProtocolError,
  TypedArray,
} from "singledispatch";
import { Iterable, Mapping, Numeric, Sequence, SetLike } from "singledispatch/protocols";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import { describeInEachMode, expectResults, naming, thrownBy } from "../support/heat.js";

const draw = () => {};
const drawable = () => protocol("Drawable", { methods: ["draw"], properties: ["width"] });
const child = (parent, own) => Object.assign(Object.create(parent), own);

function expectConforming(key, yes, no) {
  const rows = [...yes.map((value) => [value, true]), ...no.map((value) => [value, false])];
  const generic = naming({ key });
  expectResults((value) => generic(value) === "key", ...rows);
  for (const [value, conforms] of rows) expect(value instanceof key).to.equal(conforms);
}

describeInEachMode("a protocol", () => {
  it("that lists no members takes the classes that joined it, and their subclasses", () => {
    expectConforming(
      protocol("Pet").register(Dog, String),
      [new Dog(), new Puppy(), ""],
      [new Animal(), {}, Object(""), Dog, null],
    );
  });

  it("takes a class that joined one that extends it, whatever its members", () => {
    const Base = drawable();
    protocol("Leaf", { extends: [protocol("Middle", { extends: [Base] })] }).register(Cat);
    expectConforming(Base, [new Cat()], [new Dog()]);
  });

  it("shows a class joining at once, in every hot generic", () => {
    const Pet = protocol("Pet");
    const generics = [naming({ Pet }), naming({ Pet }).extend()];
    for (const generic of generics) expectResults(generic, [new Dog(), "fallback"]);
    expect(new Dog() instanceof Pet).to.equal(false);
    expect(Pet.register(Dog)).to.equal(Pet);
    expect([
      ...generics.map((generic) => generic(new Dog())),
      new Dog() instanceof Pet,
    ]).to.deep.equal(["Pet", "Pet", true]);
  });

  it("finds members on the value, on its class, or some on each", () => {
    class Shape {
      draw() {}
    }
    class Box extends Shape {
      width = undefined;
    }
    expectConforming(
      drawable(),
      [{ draw, width: 1 }, new Box(), child({ draw, width: 1 })],
      [new Shape(), { draw }, { draw: 1, width: 1 }, undefined],
    );
  });

  it("lets the nearest definition decide", () => {
    const hidden = child({ draw, width: 1 }, { draw: null });
    expectConforming(
      drawable(),
      [child(hidden, { draw })],
      [child(hidden), child({ draw }, { draw: 1, width: 1 })],
    );
  });

  it("asks each value for its methods, and trusts only a class that has joined", () => {
    class Shape {}
    Object.assign(Shape.prototype, { draw, width: 1 });
    const [whole, hiding] = [{}, { draw: null }].map((own) => child(Shape.prototype, own));
    expectConforming(drawable(), [whole], [hiding]);
    expectConforming(drawable().register(Shape), [whole, hiding], []);
  });

  it("reads a method through its getter, and runs no getter for a property", () => {
    const width = { get: () => expect.fail("ran a property's getter") };
    const [method, data, setter] = [{ get: () => draw }, { get: () => 1 }, { set: draw }].map(
      (accessor) => Object.defineProperties({}, { draw: accessor, width }),
    );
    expectConforming(
      drawable(),
      [method, Object.create(method)],
      [data, Object.create(data), setter],
    );
  });

  it("that is structural also needs all that it extends", () => {
    const Pet = protocol("Pet").register(Dog);
    const key = protocol("Show", { methods: ["draw"], extends: [Pet] });
    expectConforming(key, [Object.assign(new Dog(), { draw })], [new Dog(), { draw }]);
    expectConforming(
      protocol("Both", { properties: [], extends: [Pet] }),
      [new Dog()],
      [new Cat()],
    );
    expectConforming(protocol("Nominal", { extends: [Pet] }), [], [new Dog()]);
  });

  it("that lists empty members takes all but null and undefined", () => {
    expectConforming(
      protocol("Anything", { methods: [] }),
      [1, Object.create(null)],
      [null, undefined],
    );
  });

  it("can be made from a class's methods, inherited ones too", () => {
    class Base {
      draw() {}
    }
    class Pen extends Base {
      field = 1;
      [Symbol.iterator]() {}
      get size() {
        return 1;
      }
      static make() {}
    }
    const like = child(null, { draw, [Symbol.iterator]: draw });
    expectConforming(protocol.from(Pen), [new Pen(), like], [new Base(), []]);
  });

  it("from singledispatch/protocols is Iterable once a class joins its family", () => {
    for (const family of [Sequence, Mapping, SetLike]) {
      class Joined {}
      family.register(Joined);
      expectConforming(Iterable, [new Joined()], []);
    }
    class Decimal {}
    expectConforming(Numeric.register(Decimal), [new Decimal(), 1, 1n], ["1"]);
  });
});

describe("a protocol's assert", () => {
  it("returns a conforming value", () => {
    const value = { draw, width: 1 };
    expect(drawable().assert(value)).to.equal(value);
  });

  it("lists what is missing, also from the protocols it extends", () => {
    const key = protocol("Sprite", { methods: ["move", "hide"], extends: [drawable()] });
    const error = thrownBy(() => key.assert({ draw: 1, hide: draw }));
    expect(error)
      .to.be.instanceOf(ProtocolError)
      .and.include({ protocol: key, valueType: "Object" });
    expect(error.missing).to.deep.equal(["draw", "width", "move"]);
    expect(error.message).to.equal(
      "Object does not conform to Sprite: it lacks method draw, property width, method move. Add what is missing, or let its class join with Sprite.register(Class).",
    );
    expect(thrownBy(() => Iterable.assert(null)).missing).to.deep.equal([Symbol.iterator]);
  });

  it("says how to join a nominal protocol", () => {
    expect(() => Sequence.assert("text")).to.throw(
      "string does not conform to Sequence. Let its class join with Sequence.register(Class).",
    );
  });
});

describe("protocol", () => {
  it("refuses bad arguments", () => {
    expect(() => protocol({ methods: [] })).to.throw(TypeError, "expected a name");
    expect(() => protocol("P", { method: ["a"] })).to.throw(TypeError, 'unknown option "method"');
    expect(() => protocol("P", { methods: "draw" })).to.throw(
      TypeError,
      '"methods" to be of type array',
    );
    expect(() => protocol("P", { methods: [undefined] })).to.throw(
      TypeError,
      "a string or a symbol as a member",
    );
    expect(() => protocol("P", { extends: [Dog] })).to.throw(
      TypeError,
      "expected a protocol, but got class Dog",
    );
    expect(() => protocol("P", { extends: [undefined] })).to.throw(TypeError, "circular import");
    expect(() => protocol.from({})).to.throw(TypeError, "expected a class");
    expect(() => protocol.from(Dog)).to.throw(TypeError, "Dog has no methods");
  });

  it("lets no class join when one of them is bad", () => {
    const Pet = protocol("Pet");
    expect(() => Pet.register(TypedArray, new Dog())).to.throw(
      TypeError,
      "Pet.register(): expected a class",
    );
    expect(isInstance(new Int8Array(), Pet)).to.equal(false);
  });

  it("keeps its own copy of the lists it was given", () => {
    const methods = ["draw"];
    const key = protocol("P", { methods });
    methods.push("more");
    expect(isInstance({ draw }, key)).to.equal(true);
  });
});

describeInEachMode("an adapter", () => {
  const made = { draw, width: 1 };

  it("returns a conforming value as it is, and adapts any other", () => {
    const adapt = adapter(drawable())
      .register([String, Dog], () => made)
      .prefer(Dog);
    const dog = Object.assign(new Dog(), made);
    expectResults(adapt, [dog, dog], [new Dog(), made], ["text", made], [1, NoHandlerError]);
  });

  it("throws ProtocolError for a result that does not conform, in a child too", () => {
    const adapt = adapter(drawable()).register(String, () => ({ draw }));
    expectResults(adapt, ["", ProtocolError]);
    expectResults(
      adapt.extend().register(Number, () => null),
      [1, ProtocolError],
      [made, made],
    );
    expect(() => adapt("")).to.throw(
      "adapter(Drawable) ran its handler for string, but the resulting Object does not conform to Drawable: it lacks property width.",
    );
  });

  it("is one generic per protocol, whose resolve tells the truth", () => {
    const key = drawable();
    const handler = () => made;
    expect(adapter(key).register(Object, handler)).to.equal(adapter(key));
    expect(adapter(key).resolve({})).to.equal(handler);
    const other = { ...made };
    expect(adapter(key).resolve(other)(other)).to.equal(other);
    expect(() => adapter(Dog)).to.throw(TypeError, "adapter(): expected a protocol");
  });
});
