// Each test makes a mistake, reads the message, and then does what the message says.
import { expect } from "chai";
import * as main from "singledispatch";
import * as mini from "singledispatch/mini";
import { operations } from "singledispatch/operations";
import { Dog } from "./support/animals.js";
import { thrownBy } from "./support/heat.js";
import { libraries } from "./support/libraries.js";

const yes = () => "yes";
const no = () => "no";
const install = (parent, handler, options) =>
  parent.use(parent.extend().register(Dog, handler), options);

for (const [entry, library] of Object.entries({ main, mini })) {
  const { singledispatch, Nullish } = library;
  const anew = () => singledispatch({ name: "show" });
  const dogs = (handler) => anew().register(Dog, handler);
  const setOfDogs = (show) => operations({ show: anew() }).register(Dog, { show });
  const otherCopy = libraries[`the built ${entry} entry`];

  /** Each has the mistake, what its message says, and the cure, which gives "yes". */
  const mistakes = {
    "a key that is undefined": [
      () => anew().register(undefined, yes),
      "Did a circular import leave it unset? To match undefined, use Nullish",
      () => anew().register(Nullish, yes)(undefined),
    ],
    "a type's name as the key": [
      () => anew().register("string", yes),
      "Use String for the type",
      () => anew().register(String, yes)("text"),
    ],
    "an instance as the key": [
      () => anew().register(new Dog(), yes),
      "an instance of Dog. Use its class",
      () => dogs(yes)(new Dog()),
    ],
    "an empty array as the key": [
      () => anew().register([], yes),
      "Use Array for arrays",
      () => anew().register(Array, yes)([]),
    ],
    "another copy's key": [
      () => anew().register(otherCopy.Nullish, yes),
      "made by another copy of singledispatch",
      () => anew().register(Nullish, yes)(null),
    ],
    "a second handler": [
      () => dogs(no).register(Dog, yes),
      "or { replace: true } to replace it",
      () => dogs(no).register(Dog, yes, { replace: true })(new Dog()),
    ],
    "a module that runs again": [
      () => dogs(no).register(Dog, yes),
      "If its module runs again, give the call an { id }.",
      () => anew().register(Dog, no, { id: "a" }).register(Dog, yes, { id: "a" })(new Dog()),
    ],
    "a plug-in's module that runs again": [
      () => anew().use(dogs(no)).use(dogs(yes)),
      "If its module runs again, give the call an { id }.",
      () => anew().use(dogs(no), { id: "a" }).use(dogs(yes), { id: "a" })(new Dog()),
    ],
    "a module that runs again, and installs a child on its parent": [
      () => install(install(anew(), no), yes),
      "If its module runs again, give the call an { id }.",
      () => install(install(anew(), no, { id: "a" }), yes, { id: "a" })(new Dog()),
    ],
    "a plug-in that clashes": [
      () => dogs(no).use(dogs(yes)),
      "Pass { stack: true } to put the new one on top",
      () => dogs(no).use(dogs(yes), { stack: true })(new Dog()),
    ],
    "two sets that clash": [
      () => operations({ show: anew() }).use([no, yes].map(setOfDogs)),
      "Pass { stack: true } to put the new one on top",
      () =>
        operations({ show: anew() }).use([no, yes].map(setOfDogs), { stack: true }).show(new Dog()),
    ],
    "a plug-in with another subject": [
      () => singledispatch({ on: 1 }).use(dogs(yes)),
      "give both the very same one",
      () =>
        singledispatch({ on: 1 }).use(singledispatch({ on: 1 }).register(Dog, yes))(0, new Dog()),
    ],
    "a plug-in of another copy": [
      () => anew().use(otherCopy.singledispatch()),
      "made by another copy of singledispatch",
      () => anew().use(dogs(yes))(new Dog()),
    ],
    "a set as a plug-in": [
      () => anew().use(operations({ show: dogs(yes) })),
      "Give one of them",
      () => anew().use(operations({ show: dogs(yes) }).show)(new Dog()),
    ],
    "a bare signal": [
      () => anew().register(Dog, yes, new AbortController().signal),
      "a signal goes in braces: { signal }",
      () => anew().register(Dog, yes, { signal: new AbortController().signal })(new Dog()),
    ],
    "an entry that is undefined": [
      () => anew().registerCases("kind", { a: yes, b: undefined }),
      "or to leave it out",
      () => anew().registerCases("kind", { a: yes })({ kind: "a" }),
    ],
    "an entry named default": [
      () => anew().registerCases("kind", { a: no, default: yes })({ kind: "b" }),
      'The case "default" is only for that very tag. The default is the fallback',
      () => singledispatch(yes).registerCases("kind", { a: no })({ kind: "b" }),
    ],
  };

  describe(`the advice of the ${entry} entry`, () => {
    for (const [name, [mistake, advice, cure]] of Object.entries(mistakes)) {
      it(`works for ${name}`, () => {
        expect(thrownBy(mistake).message).to.include(advice).and.not.include("needs the main");
        expect(cure()).to.equal("yes");
      });
    }

    it("suspects two copies of a module when a class has a registered one's name", () => {
      const Twin = Object.defineProperty(class {}, "name", { value: "Dog" });
      const child = dogs(yes).extend();
      for (const value of [new Twin(), new (class extends Twin {})()]) {
        expect(() => child(value)).to.throw("two copies of a module may be loaded");
      }
    });

    it("gives no hint that does not apply", () => {
      const table = dogs(yes).registerCases("kind", { a: yes }, { id: "a" });
      expect(thrownBy(() => table({ kind: "b" })).message)
        .to.include('for Object (kind: "b").')
        .and.not.match(/default|two copies/);
      expect(thrownBy(() => table.register(Dog, no, { id: "b" })).message).not.to.include("{ id }");
    });
  });
}

describe("the mini entry's advice to import the main entry", () => {
  const Hooked = Object.defineProperty(class {}, Symbol.hasInstance, { value: () => true });
  const programs = {
    "a class with a hook": (make) => make().register(Hooked, yes)({}),
    "a path": (make) => make().registerCases(["a", 0], { b: yes })({ a: ["b"] }),
    "a second field": (make) =>
      make().registerCases(0, { a: no }).registerCases(1, { b: yes })([0, "b"]),
    by: (make) => make({ by: String }).register(String, yes)(1),
  };
  for (const [name, program] of Object.entries(programs)) {
    it(`works for ${name}`, () => {
      expect(() => program(mini.singledispatch)).to.throw(TypeError, "needs the main entry");
      expect(program(main.singledispatch)).to.equal("yes");
    });
  }

  it("is not given for what the main entry refuses too", () => {
    const refused = [
      ...[undefined, "a", 1, true, 1n, Symbol(), {}, () => true, Dog.bind(null)].map(
        (key) => (make) => make().register(key, yes),
      ),
      ...[undefined, null, {}, -1, []].map(
        (field) => (make) => make().registerCases(field, { a: yes }),
      ),
      (make) => make().registerCases(["a", null], { a: yes }),
      (make) => make({ by: "kind" }),
      (make) => make({ by: String, on: 1 }),
    ];
    for (const program of refused) {
      const [cause, message] = [main, mini].map(
        ({ singledispatch }) => thrownBy(() => program(singledispatch)).message,
      );
      expect(message).to.include(cause).and.not.include("needs the main entry");
    }
  });
});
