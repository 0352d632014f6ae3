import { expect } from "chai";
import { NoHandlerError, Nullish, singledispatch } from "singledispatch";
import { Animal, Cat, Dog, Puppy } from "../support/animals.js";
import {
  coldWarmHot,
  describeInEachMode,
  expectResults,
  naming,
  thrownBy,
} from "../support/heat.js";

function echo(...args) {
  return [this, ...args];
}

describeInEachMode("a call", () => {
  it("runs the handler of the nearest class, or else the fallback", () => {
    expectResults(
      naming({ Animal, Dog }),
      [new Puppy(), "Dog"],
      [new Dog(), "Dog"],
      [new Cat(), "Animal"],
      [{}, "fallback"],
    );
  });

  for (const count of [1, 2, 3, 12]) {
    it(`passes on this and exactly its ${count} arguments`, () => {
      const generic = singledispatch(echo).register(Dog, echo);
      const rest = Array.from({ length: count - 1 }, (_, index) => index);
      coldWarmHot(() => {
        for (const value of [new Dog(), 1]) {
          expect(generic.call("receiver", value, ...rest)).to.have.ordered.members([
            "receiver",
            value,
            ...rest,
          ]);
        }
      });
      expect(generic()).to.deep.equal([undefined]);
      expect(generic(1, undefined)).to.deep.equal([undefined, 1, undefined]);
      expect(generic(1)).to.deep.equal([undefined, 1]);
    });
  }

  it("passes on the arguments of calls that differ in their number", () => {
    const generic = singledispatch((...args) => args.length);
    coldWarmHot(() => expect([generic(), generic(1), generic(1, 2, 3)].join()).to.equal("0,1,3"));
  });

  it("dispatches on undefined when it has no argument", () => {
    const generic = naming({ Nullish });
    coldWarmHot(() => expect(generic()).to.equal("Nullish"));
  });

  it("throws NoHandlerError on a miss when there is no fallback", () => {
    expectResults(
      singledispatch().register(Dog, () => 1),
      [new Cat(), NoHandlerError],
      [new Dog(), 1],
    );
  });

  it("lets a handler's own error out, having run it once", () => {
    const error = new Error("mine");
    let runs = 0;
    const generic = singledispatch(() => "fallback").register(Dog, () => {
      runs++;
      throw error;
    });
    coldWarmHot(() => {
      runs = 0;
      expect(thrownBy(() => generic(new Dog()))).to.equal(error);
      expect(runs).to.equal(1);
    });
  });

  it("serves as a method", () => {
    const host = {
      prefix: "#",
      show: singledispatch().register(Number, function (n) {
        return this.prefix + n;
      }),
    };
    expectResults((value) => host.show(value), [1, "#1"]);
  });
});

describe("singledispatch", () => {
  it("takes its name and length from the fallback", () => {
    expect(singledispatch(function show(_value, _depth) {})).to.include({
      name: "show",
      length: 2,
    });
  });

  it("takes a name from its options, with or without a fallback", () => {
    expect(singledispatch(echo, { name: "a" }).name).to.equal("a");
    expect(singledispatch({ name: "b" }).name).to.equal("b");
    expect(singledispatch(undefined, { name: "c" }).name).to.equal("c");
  });

  it("returns the same generic from each chaining member", () => {
    const generic = singledispatch();
    expect(
      generic
        .register(Dog, echo)
        .registerWith(Cat, () => echo)
        .prefer(Dog)
        .exhaustive(),
    ).to.equal(generic);
  });

  it("refuses a bad fallback or bad options", () => {
    expect(() => singledispatch("show")).to.throw(
      TypeError,
      "a function as the fallback, but got string",
    );
    expect(() => singledispatch(Dog)).to.throw(TypeError, "but got class Dog");
    expect(() => singledispatch(null)).to.throw(TypeError, "an options object, but got null");
    expect(() => singledispatch(echo, "show")).to.throw(TypeError, "an options object");
    expect(() => singledispatch({ name: 1 })).to.throw(
      TypeError,
      'option "name" to be of type string',
    );
    expect(() => singledispatch({ nmae: "x" })).to.throw(
      TypeError,
      'unknown option "nmae". It takes: name, on, by.',
    );
  });
});
