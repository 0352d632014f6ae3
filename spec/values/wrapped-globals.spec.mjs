import { expect } from "chai";
import { runModule } from "../support/processes.js";

/** Ways to put something else in a global class's place. */
const wrappers = {
  "a proxy": "new Proxy(Real, {})",
  "a function that shares the prototype":
    "Object.assign(function (...args) { return new Real(...args); }, { prototype: Real.prototype })",
  "a function that takes over the prototype's constructor, as Next's does":
    "Real.prototype.constructor = Object.assign(function (...args) { return new Real(...args); }, { prototype: Real.prototype })",
  "a subclass": "class extends Real {}",
  "a subclass with a hook behind a proxy, as fake timers are":
    "new Proxy(class extends Real { static [Symbol.hasInstance](value) { return value instanceof Real; } }, {})",
  "a spy": "function (...args) { return new Real(...args); }",
  "a subclass of a function that took over the constructor":
    "class extends (Real.prototype.constructor = Object.assign(function (...args) { return new Real(...args); }, { prototype: Real.prototype })) {}",
};

const CLASSES = ["Date", "Map", "RegExp", "Error", "RangeError", "Uint8Array", "Intl.Collator"];
const MOMENTS = ["before the library loads", "before the key is registered", "after it is"];

const program = (wrapper, moment, classes) => `
  import { runInNewContext as foreign } from "node:vm";
  const real = [${classes.map((name) => `new ${name}()`)}];
  const wrapAt = (now) => { if (now === ${moment}) { ${classes.map((name) => `{ const Real = ${name}; ${name} = ${wrapper}; }`).join("")} } };
  wrapAt(0);
  const { exact, isInstance, isSubclass, singledispatch, subclassOf } = await import("singledispatch");
  wrapAt(1);
  const keys = [${classes}];
  const generics = [(key) => key, exact].map((keyFor) =>
    keys.reduce((generic, key, index) => generic.register(keyFor(key), () => index), singledispatch(() => -1)));
  wrapAt(2);
  const wrong = ${JSON.stringify(classes)}.filter((name, index) => {
    const [Now, Foreign] = [(0, eval)(name), foreign(name)];
    const values = [real[index], new Now(), new Foreign()];
    return !(
      values.every((value) => generics.every((generic) => generic(value) === index) && isInstance(value, Now)) &&
      !isInstance({}, Now) && isInstance(Foreign, subclassOf(Now)) && isSubclass(Foreign, Now) &&
      generics[0].explain(values[1]).steps[0].label === name.replace("Intl.", "") && generics[0].unregister(Now)
    );
  });
  console.log(JSON.stringify(wrong));`;

describe("a built-in class whose global has been wrapped", () => {
  for (const [name, wrapper] of Object.entries(wrappers)) {
    it(`matches real, new and foreign values, with ${name}`, () => {
      // Under two wrappers at once, a class with no methods of its own looks just like a polyfill.
      const isDouble = name.startsWith("a subclass of");
      const classes = CLASSES.filter((one) => !isDouble || !/^(RangeError|Uint8Array)$/.test(one));
      MOMENTS.forEach((when, moment) => {
        expect(runModule(program(wrapper, moment, classes)), when).to.equal("[]");
      });
    });
  }

  it("is recognised though the wrapper was met before it became the global", () => {
    const source = `import { singledispatch } from "singledispatch";
      class Fake extends Date {}
      const [real, earlier] = [new Date(), singledispatch(() => "other").register(Fake, () => "fake")];
      earlier(new Fake());
      globalThis.Date = Fake;
      const later = singledispatch(() => "other").register(Date, () => "date");
      console.log([real, new Fake()].flatMap((value) => [earlier(value), later(value)]).join());`;
    expect(runModule(source)).to.equal("other,date,fake,date");
  });

  it("has real instances for exact, though a subclass was met before it became the global", () => {
    const source = `import { clearCaches, exact, singledispatch } from "singledispatch";
      class Fake extends Date {}
      const generic = singledispatch(() => "other").register(exact(Date), () => "date");
      const before = generic(new Fake());
      globalThis.Date = Fake;
      clearCaches();
      console.log(before, generic(new Date()), generic(new (class extends Date {})()));`;
    expect(runModule(source)).to.equal("other date other");
  });

  it("leaves TypedArray the base of them all", () => {
    for (const wrapper of Object.values(wrappers)) {
      const source = `{ const Real = Int8Array; Int8Array = ${wrapper}; }
        const { isInstance, TypedArray } = await import("singledispatch");
        console.log([new Uint8Array(), new Int8Array(), []].map((value) => isInstance(value, TypedArray)).join());`;
      expect(runModule(source), wrapper).to.equal("true,true,false");
    }
  });

  it("is not confused with another built-in class that a shim has put in its place", () => {
    const source = `import { isInstance } from "singledispatch";
      const Shared = SharedArrayBuffer;
      globalThis.SharedArrayBuffer = class extends ArrayBuffer {};
      console.log(isInstance(new SharedArrayBuffer(), Shared), isInstance(new ArrayBuffer(), SharedArrayBuffer));`;
    expect(runModule(source)).to.equal("false false");
  });
});
