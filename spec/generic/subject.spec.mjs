import { expect } from "chai";
import { literal, NoHandlerError, singledispatch } from "singledispatch";
import { coldWarmHot, describeInEachMode, outcome, thrownBy } from "../support/heat.js";

function echo(...args) {
  return [this, ...args];
}

describeInEachMode("the option on", () => {
  it("dispatches on that argument, and passes on this and all of them", () => {
    const generic = singledispatch(() => "fallback", { on: 2 }).register(Number, echo);
    coldWarmHot(() => expect(generic.call("self", "a", "b", 3).join()).to.equal("self,a,b,3"));
    expect([generic(1, 2), generic(1, 2, "c"), generic(1, 2, 3, 4).length]).to.deep.equal([
      "fallback",
      "fallback",
      5,
    ]);
  });

  it("dispatches on undefined where calls are too short, or of many lengths", () => {
    const generic = singledispatch({ on: 1 })
      .register(literal(undefined), () => 0)
      .register(Number, () => 1);
    coldWarmHot(() => expect(generic(5)).to.equal(0));
    coldWarmHot(() => expect(generic(5) + generic(5, 5) + generic(5, 5, 5)).to.equal(2));
  });

  it("is inherited, gives next the whole list, and makes the rest speak of the subject", () => {
    const parent = singledispatch({ name: "add", on: 1 }).register(Number, (sum, n) => sum + n);
    const child = parent.extend().registerWith(
      Number,
      ({ next }) =>
        (sum, n) =>
          next(sum, 2 * n),
    );
    coldWarmHot(() => expect(child("sum ", 2)).to.equal("sum 4"));
    expect([child.length, parent.resolve(1)(1, 2), child.explain(1).steps.length]).to.deep.equal([
      2, 3, 2,
    ]);
    expect(thrownBy(() => child(1, new Date())).valueType).to.equal("Date");
  });
});

describeInEachMode("the option by", () => {
  it("is called once a call, with this and every argument, whatever the outcome", () => {
    let calls = 0;
    function by(a, b) {
      calls++;
      return this.pick(a, b);
    }
    const self = { pick: (_a, b) => b };
    const generic = singledispatch({ by })
      .register(Date, echo)
      .register(Number, () => "number");
    coldWarmHot(() => {
      calls = 0;
      expect(generic.call(self, "a", 1)).to.equal("number");
      expect(calls).to.equal(1);
    });
    const date = new Date();
    calls = 0;
    expect(generic.call(self, "a", date)).to.deep.equal([self, "a", date]);
    expect(generic.call(self, "a", 1, 2)).to.equal("number");
    expect(thrownBy(() => generic.call(self, "a", "b")))
      .to.be.instanceOf(NoHandlerError)
      .and.include({ valueType: "string" });
    expect(calls).to.equal(3);
  });

  it("lets its own throw out untouched", () => {
    const generic = singledispatch(() => 1, { by: (value) => value.kind });
    coldWarmHot(() => expect(generic({})).to.equal(1));
    const problem = new RangeError("mine");
    const value = Object.defineProperty({}, "kind", {
      get() {
        throw problem;
      },
    });
    expect(thrownBy(() => generic(value))).to.equal(problem);
  });

  it("is asked again by next, of the arguments that next is given", () => {
    const generic = singledispatch((text) => text, { by: (text) => text.length })
      .extend()
      .registerWith(
        literal(2),
        ({ next }) =>
          (text) =>
            next(text.toUpperCase()),
      )
      .register(literal(3), (text) => `three ${text}`);
    coldWarmHot(() =>
      expect([generic("ab"), outcome(generic, "ßa")]).to.deep.equal(["AB", "three SSA"]),
    );
    expect(generic.explain(2).steps[0].label).to.equal("literal(2)");
  });
});

describe("the options for the subject", () => {
  it("are refused with their cause", () => {
    for (const on of [-1, 1.5, NaN, Infinity]) {
      expect(() => singledispatch({ on })).to.throw(TypeError, `counted from 0, but got ${on}`);
    }
    expect(() => singledispatch({ on: "1" })).to.throw(TypeError, '"on" to be of type number');
    expect(() => singledispatch({ by: "type" })).to.throw(TypeError, '"by" to be of type function');
    expect(() => singledispatch({ on: 0, by: String })).to.throw(TypeError, "but not both");
    expect(() => singledispatch().extend({ on: 1 })).to.throw(TypeError, 'unknown option "on"');
  });
});
