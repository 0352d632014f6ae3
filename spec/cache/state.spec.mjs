import { expect } from "chai";
import { isInstance, literal, protocol, singledispatch, when } from "singledispatch";
import { describeInEachMode, naming } from "../support/heat.js";
import { runModule } from "../support/processes.js";

describeInEachMode("a cache", (compile) => {
  it("stays whole wherever the stack overflows while it learns", () => {
    const wrong = runModule(
      `import { configure, protocol, singledispatch, when } from "singledispatch";
       configure({ compile: ${compile === "refused" ? undefined : compile} });
       class Dog {}
       const key = when(protocol("P", { methods: ["a"] }), () => true);
       const values = [new Dog(), { a() {} }, 1];
       let wrong = 0;
       // Each unused argument moves the overflow by one word of stack.
       for (let padding = 0; padding < 300; padding++) {
         const generic = singledispatch(() => 2).register(Dog, () => 0).register(key, () => 1);
         const isRight = () => values.every((value, index) => generic(value) === index);
         const dive = () => { try { dive(); } catch (error) { if (!(error instanceof RangeError)) throw error; isRight(); } };
         try { dive(...Array(padding)); wrong += !isRight(); } catch { wrong++; }
       }
       console.log(wrong);`,
      ["--stack-size=120"],
    );
    expect(wrong).to.equal("0");
  });

  it("stays small under a stream of values that all differ", () => {
    const megabytes = runModule(
      `import { configure, protocol, singledispatch } from "singledispatch";
       configure({ compile: ${compile === "refused" ? undefined : compile} });
       const names = Array.from({ length: 20 }, (_, index) => "p" + index);
       const handler = () => true;
       const generic = singledispatch(() => false);
       for (const name of names) generic.register(protocol(name, { properties: [name] }), handler);
       const used = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
       const before = used();
       for (let count = 1; count <= 10000; count++) {
         const bits = (count * 48271) % 2 ** 20;
         const value = Object.create(null);
         names.forEach((name, bit) => (bits >> bit) & 1 && (value[name] = 0));
         if (!generic(value)) throw new Error("wrong handler");
       }
       console.log(used() - before, generic(1));`,
      ["--expose-gc"],
    );
    expect(parseFloat(megabytes)).to.be.below(6);
  });

  it("stays right with more registered keys than it has room for by default", () => {
    const numbers = [...Array(20_000).keys()];
    const generic = naming({ Date, number: literal(...numbers) });
    for (const round of [1, 2]) {
      expect(
        numbers.every((n) => generic(n) === "number"),
        `round ${round}`,
      ).to.equal(true);
    }
    expect([generic(-1), generic(new Date())]).to.deep.equal(["fallback", "Date"]);
  });

  it("lets isInstance see a hook that has come or gone", () => {
    class Even {}
    const ask = () => [isInstance(2, Even), isInstance(2, [Date, Even])];
    expect(ask()).to.deep.equal([false, false]);
    Object.defineProperty(Even, Symbol.hasInstance, { value: (n) => n === 2, configurable: true });
    expect(ask()).to.deep.equal([true, true]);
    delete Even[Symbol.hasInstance];
    expect(ask()).to.deep.equal([false, false]);
  });
});

// The benchmark shows how these grow. Here they only have to be right, at a size that shows it.
describe("a generic with very many", () => {
  it("ancestors runs each one's handler in turn", () => {
    let generic = singledispatch(() => 0);
    for (let depth = 0; depth < 500; depth++) {
      generic = generic.extend().registerWith(
        Number,
        ({ next }) =>
          (n) =>
            next(n) + 1,
      );
    }
    expect(generic(1)).to.equal(500);
  });

  it("guards asks them in order, beside any preference", () => {
    const numbers = [...Array(400).keys()];
    const generic = singledispatch().prefer(Date, protocol("Other"));
    for (const limit of numbers) {
      generic.register(
        when(Number, (n) => n <= limit),
        () => limit,
      );
    }
    expect(numbers.map((n) => generic(n))).to.deep.equal(numbers);
  });

  it("preferences follows the whole chain of them, in a child too", () => {
    const keys = Array.from({ length: 300 }, (_, limit) => when(Number, (n) => n >= limit));
    const generic = naming(keys);
    keys.slice(1).forEach((key, index) => generic.prefer(key, keys[index]));
    const child = generic.extend();
    expect(keys.filter((_, n) => child(n) !== `${n}`)).to.deep.equal([]);
    expect(() => generic.prefer(keys[0], keys.at(-1))).to.throw("a cycle of preferences");
  });
});
