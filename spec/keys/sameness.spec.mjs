// When two keys are one, which of two is the narrower, and what a key costs that is made inline.
import { expect } from "chai";
import { allOf, isInstance, isSubclass, literal, tagged, when } from "singledispatch";
import { Iterator, Thenable } from "singledispatch/protocols";
import { describeInEachMode, expectResults, naming } from "../support/heat.js";
import { runModule } from "../support/processes.js";

describeInEachMode("a key", () => {
  it("for 0 takes -0 too, unless that has a key of its own", () => {
    expectResults(naming({ zero: literal(0) }), [Math.round(-0.2), "zero"], [0, "zero"]);
    expectResults(naming({ zero: literal(0), minus: literal(-0) }), [-0, "minus"], [0, "zero"]);
    expectResults(naming({ minus: literal(-0) }), [-0, "minus"], [0, "fallback"]);
    expect([
      isSubclass(literal(-0), literal(0)),
      isSubclass(literal(0), literal(-0)),
    ]).to.deep.equal([true, false]);
  });

  it("with the same predicate is the same key, and so can be replaced", () => {
    const isNegative = (n) => n < 0;
    const generic = naming({ first: when(Number, isNegative) });
    generic.register(when(Number, isNegative), () => "second", { replace: true });
    expectResults(generic, [-1, "second"]);
  });

  it("of allOf wins over a wider one at its rank", () => {
    const name = tagged("name", "AbortError");
    const generic = naming({ error: allOf(Error, name), dom: allOf(DOMException, name) });
    const other = Object.assign(new Error(), { name: "AbortError" });
    expectResults(generic, [AbortSignal.abort().reason, "dom"], [other, "error"]);
  });

  it("that is preferred takes its registered subclasses along, later ones too", () => {
    class NotAllowed extends Error {}
    class Unpaid extends NotAllowed {}
    const code = allOf(Error, tagged("code", "ENOENT"));
    const generic = naming({ NotAllowed, code }).prefer(NotAllowed, code);
    generic.register(Unpaid, () => "Unpaid");
    const [unpaid, denied, missing] = [Unpaid, NotAllowed, Error].map((Class) =>
      Object.assign(new Class(), { code: "ENOENT" }),
    );
    expectResults(generic, [unpaid, "Unpaid"], [denied, "NotAllowed"], [missing, "code"]);
    expectResults(naming({ NotAllowed, Unpaid }).prefer(NotAllowed, Unpaid), [
      unpaid,
      "NotAllowed",
    ]);
  });

  it("takes what an inherited hook accepts, where that tells the class from its siblings", () => {
    class ByName {
      static [Symbol.hasInstance](value) {
        return value?.name === this.name;
      }
    }
    class Alike {
      static [Symbol.hasInstance](value) {
        return value?.isAlike === true;
      }
    }
    class Missing extends ByName {}
    class Heir extends Alike {}
    expectResults(
      naming({ Missing, Heir }),
      [{ name: "Missing" }, "Missing"],
      [{ name: "Other" }, "fallback"],
      [{ isAlike: true }, "fallback"],
      [new Heir(), "Heir"],
    );
  });

  it("for a method needs the name to be in the value, but Thenable is what await takes", () => {
    const answering = new Proxy(() => {}, { get: () => () => {} });
    expectResults(naming({ Iterator }), [answering, "fallback"]);
    expectResults(naming({ Thenable }), [answering, "Thenable"]);
  });
});

describe("a key that is made inline", () => {
  const keys = [
    "allOf(Error, when(isRetryable))",
    "when(Error, isRetryable)",
    "when((value) => value === n)",
    "allOf(Error, when((value) => value === n))",
    '[Date, tagged("code", "A", "B")]',
    "literal(1, 2, 3)",
  ];
  for (const key of keys) {
    it(`keeps under a kilobyte a call within one turn: ${key}`, () => {
      const program = `import { allOf, isInstance, literal, tagged, when } from "singledispatch";
        const [error, isRetryable] = [new Error(), () => true];
        gc();
        const before = process.memoryUsage().heapUsed;
        for (let n = 0; n < 20_000; n++) isInstance(error, ${key});
        gc();
        console.log((process.memoryUsage().heapUsed - before) / 20_000);`;
      expect(Number(runModule(program, ["--expose-gc"]))).to.be.below(1024);
    });
  }

  it("is refused at once if it is a huge array of holes", () => {
    expect(() => isInstance(1, Array(2 ** 31))).to.throw(TypeError, "the key is undefined");
    expect(() => naming({ holes: Array(2 ** 31) })).to.throw(TypeError, "the key is undefined");
  });

  it("is read again if it is a busy union that has been edited", () => {
    for (const union of [
      [Number, Date],
      [class {}, Date],
    ]) {
      for (let count = 0; count < 3000; count++) isInstance("text", union);
      union[0] = String;
      expect([isInstance("text", union), isInstance(1, union)]).to.deep.equal([true, false]);
    }
  });
});
