import { expect } from "chai";
import { isInstance, protocol, subclassOf } from "singledispatch";
import { Thenable } from "singledispatch/protocols";
import { describeInEachMode, expectResults, naming } from "../support/heat.js";
import { runModule } from "../support/processes.js";

/** Runs under a cap on memory and time, which only a runaway would reach. */
const capped = (source, compile) =>
  runModule(
    `import { singledispatch, configure, isInstance, isSubclass, protocol } from "singledispatch";
     configure({ compile: ${compile === "refused" ? undefined : compile} });
     const report = (action) => { try { console.log(action()); } catch (error) { console.log(String(error)); } };
     ${source}`,
    ["--max-old-space-size=128"],
    30_000,
  ).split("\n");

describeInEachMode("the limits", (compile) => {
  it("refuse an endless prototype chain, cold and hot, and go on working", () => {
    const lines = capped(
      `const endless = () => new Proxy({}, { getPrototypeOf: endless });
       const circle = new Proxy({}, { getPrototypeOf: () => circle });
       const generic = singledispatch().register(Date, () => "date");
       for (const value of [endless(), circle]) {
         report(() => generic(value));
         for (let count = 0; count < 1500; count++) generic(new Date());
       }
       report(() => generic.explain(endless()));
       report(() => isInstance(circle, protocol("P").register(Date)));
       report(() => isInstance(circle, class {}));
       report(() => isInstance(circle, [class {}, class {}]));
       report(() => generic(new Date()));`,
      compile,
    );
    expect(lines).to.deep.equal([
      ...Array(6).fill(
        "TypeError: A prototype chain has over 10000 links. Is it an endless proxy?",
      ),
      "date",
    ]);
  });

  it("refuse a union that contains itself", () => {
    const lines = capped(
      "const union = [Date]; union.push(union, [union]); report(() => singledispatch().register(union, () => 1));",
      compile,
    );
    expect(lines).to.deep.equal([
      "TypeError: generic.register(): a union is over 10000 deep. Does it contain itself?",
    ]);
  });

  it("take a hundred stacked diamonds, of protocols or of unions, in their stride", () => {
    const lines = capped(
      `const base = protocol("Base", { methods: ["a"] });
       const generic = singledispatch().register(base, () => "base");
       let [top, union] = [base, [Date]];
       for (let level = 1; level <= 100; level++) {
         const sides = [1, 2].map(() => protocol("Side", { methods: [], extends: [top] }));
         top = protocol("Top", { methods: [], extends: sides });
         generic.register(top, () => level);
         union = [[union], [union]];
       }
       top.register(Date);
       report(() => [generic({ a() {} }), generic(new Date()), isSubclass(top, base), isInstance({}, top), isInstance(1, union)].join());
       report(() => generic.explain({ a() {} }).steps.length);
       report(() => top.assert({}));`,
      compile,
    );
    expect(lines.slice(0, 2)).to.deep.equal(["100,100,true,false,false", "101"]);
    expect(lines[2]).to.include("it lacks method a.");
  });

  it("let a printer with one wrapper print 2,000 nested terms", () => {
    const lines = capped(
      `const print = singledispatch(String)
         .registerWith(Array, ({ self }) => (term) => "(" + self(term[0]))
         .registerWith(Array, ({ next }) => (term) => next(term) + ")", { stack: true });
       let term = 1;
       for (let depth = 0; depth < 2000; depth++) term = [term];
       report(() => print(term).length);`,
      "refused",
    );
    expect(lines).to.deep.equal(["4001"]);
  });

  it("allow a chain of 5,000 links", () => {
    function Base() {}
    function Leaf() {}
    Leaf.prototype = Base.prototype;
    for (let count = 0; count < 5000; count++) Leaf.prototype = Object.create(Leaf.prototype);
    expectResults(
      naming({ Base, Thenable, baseClass: subclassOf(Base) }),
      [new Leaf(), "Base"],
      [Leaf, "baseClass"],
    );
  });

  it("allow 5,000 levels of unions, and of protocols", () => {
    let [union, key] = [[Date], Thenable];
    for (let count = 0; count < 5000; count++) {
      [union, key] = [[union], protocol("P", { methods: [], extends: [key] })];
    }
    expectResults(naming({ union, key }), [new Date(), "union"], [Promise.resolve(), "key"]);
    expect(isInstance({}, key)).to.equal(false);
  });
});
