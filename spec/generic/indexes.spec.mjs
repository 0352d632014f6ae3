import { expect } from "chai";
import * as main from "singledispatch";
import { answer } from "../record/support.js";
import { describeInEachMode, expectResults, naming } from "../support/heat.js";
import { libraries, operationsFor } from "../support/libraries.js";

for (const [entry, { singledispatch, DuplicateHandlerError }] of Object.entries(libraries)) {
  const operations = await operationsFor(entry);

  describe(`a table on an index, in ${entry}`, () => {
    const onIndex = (index) =>
      singledispatch(() => "fallback").registerCases(index, { a: () => "a" });

    for (const index of [0, -0, 1, 2]) {
      it(`reads the element ${Object.is(index, -0) ? "-0" : index}, and no other`, () => {
        const generic = onIndex(index).register(Array, () => "array");
        const tuples = [0, 1, 2].map((at) => ["x", "x", "x"].with(at, "a"));
        expect(tuples.map((tuple) => answer(generic, tuple))).to.deep.equal(
          ["array", "array", "array"].with(index, "a"),
        );
      });
    }

    it("takes any object with that element, and no string", () => {
      const generic = onIndex(0);
      expect([{ 0: "a" }, [], "a", null].map((value) => answer(generic, value))).to.deep.equal([
        "a",
        ...Array(3).fill("fallback"),
      ]);
    });

    it("has the same keys as one on the index's text", () => {
      expect(() => onIndex(0).registerCases("0", { a: String })).to.throw(DuplicateHandlerError);
      const child = onIndex("0")
        .extend()
        .registerCases(0, ({ next }) => ({ a: (tuple) => `<${next(tuple)}>` }));
      expect(answer(child, ["a"])).to.equal("<a>");
    });

    it("is not one on a name that only looks like a number", () => {
      for (const name of ["00", "1e0", "-0", "-1", "-2", "", " 0"]) {
        const generic = onIndex(name);
        expect([generic(["a", "a"]), generic({ [name]: "a" })]).to.deep.equal(["fallback", "a"]);
      }
    });

    it("refuses a number that is no index", () => {
      for (const number of [-1, 0.5, NaN, Infinity, 0n]) {
        expect(() => onIndex(number)).to.throw(TypeError, "a whole number as the field");
      }
    });

    it("works in a set of operations", () => {
      const { value, print } = operations({ value: singledispatch(), print: singledispatch() })
        .register(Number, { value: (number) => number, print: String })
        .registerCases(0, ({ self }) => ({
          add: {
            value: ([, a, b]) => self.value(a) + self.value(b),
            print: ([, a, b]) => `(${self.print(a)} + ${self.print(b)})`,
          },
        }));
      const sum = ["add", 1, ["add", 2, 3]];
      expect([answer(value, sum), answer(print, sum)]).to.deep.equal([6, "(1 + (2 + 3))"]);
    });
  });
}

describeInEachMode("a tag at an index", () => {
  const { allOf, isSubclass, tagged } = main;

  it("may be a step of a path", () => {
    expectResults(
      naming({ users: tagged(["path", 0], "users"), nested: tagged([1, 0], "b") }),
      [{ path: ["users", 7] }, "users"],
      [{ path: [] }, "fallback"],
      [{ path: "users" }, "fallback"],
      [["a", ["b"]], "nested"],
      [["a", "b"], "fallback"],
    );
  });

  it("is told from one at another index", () => {
    const [first, second] = [tagged(0, "a"), tagged(1, "a")];
    expectResults(
      naming({ first, second, both: allOf(first, second) }),
      [["a", "b"], "first"],
      [["b", "a"], "second"],
      [["a", "a"], "both"],
    );
  });

  it("is the same key as one at the index's text", () => {
    const generic = naming({ a: tagged(["path", 0], "a") });
    expect(isSubclass(tagged(0, "a"), tagged("0", "a"))).to.equal(true);
    expect(generic.unregister(tagged(["path", "0"], "a"))).to.equal(true);
  });

  it("shows in messages as a number", () => {
    expect(() => main.singledispatch().register(tagged(0, "a"), String)(["b"])).to.throw(
      '(0: "b"). Its keys: tagged(0, "a").',
    );
  });
});
