import { expect } from "chai";
import {
  allOf,
  boxed,
  exact,
  isInstance,
  isSubclass,
  literal,
  Nullish,
  PlainObject,
  singledispatch,
  subclassOf,
  tagged,
  TypedArray,
  when,
} from "singledispatch";
import * as protocols from "singledispatch/protocols";
import { Animal, Dog } from "../support/animals.js";
import { describeInEachMode, expectResults } from "../support/heat.js";
import { values } from "./values.js";

const keys = {
  ...protocols,
  String,
  Number,
  Boolean,
  BigInt,
  Symbol,
  Object,
  Function,
  Array,
  Map,
  Error,
  Animal,
  Dog,
  PlainObject,
  TypedArray,
  Nullish,
  null: null,
  exactAnimal: exact(Animal),
  exactObject: exact(Object),
  exactString: exact(String),
  zero: literal(0),
  odd: literal(NaN, undefined),
  circle: tagged("kind", "circle"),
  unset: tagged("kind", undefined),
  boxedNumber: boxed(Number),
  boxedString: boxed(String),
  nested: tagged(["meta", "kind"], "a"),
  falsy: when((value) => !value),
  taggedAnimal: allOf(Animal, tagged("kind", "circle")),
  iterableObject: allOf(protocols.Iterable, [Array, Map]),
  animalClass: subclassOf(Animal),
  empty: when([String, Array], ({ length }) => length === 0),
};

describeInEachMode("every key against every kind of value", () => {
  for (const [name, key] of Object.entries(keys)) {
    it(`gives ${name} its values and no others`, () => {
      const rows = values.map(([value, names]) => [value, names.split(" ").includes(name)]);
      const make = () => singledispatch(() => false).register(key, () => true);
      const generic = make();
      expectResults(generic, ...rows);
      // A few classes at a time compile to other code than many do.
      for (let index = 0; index < rows.length; index += 6) {
        expectResults(make(), ...rows.slice(index, index + 6));
      }

      rows.forEach(([value, matches], index) => {
        const verdicts = [
          isInstance(value, key),
          generic.resolve(value)(),
          generic.explain(value).steps.length === 2,
        ];
        expect(verdicts, `value ${index}`).to.deep.equal([matches, matches, matches]);
      });
    });
  }
});

describe("isSubclass over every pair of keys", () => {
  it("never claims what a value refutes", () => {
    const pairs = Object.keys(keys).flatMap((a) => Object.keys(keys).map((b) => [a, b]));
    const claimed = pairs.filter(([a, b]) => isSubclass(keys[a], keys[b]));
    const refuted = claimed.filter(([a, b]) =>
      values.some(([value]) => isInstance(value, keys[a]) && !isInstance(value, keys[b])),
    );
    expect(refuted).to.deep.equal([]);
    expect(claimed.length).to.be.above(Object.keys(keys).length);
  });
});
