import { runInNewContext } from "node:vm";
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
import { describeInBothModes, expectResults } from "../support/heat.js";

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

/** Each value, with all the keys that match it. */
const values = [
  [undefined, "Nullish odd falsy"],
  [null, "Nullish null falsy"],
  ["", "String exactString Iterable empty falsy"],
  ["text", "String exactString Iterable"],
  [0, "Number Numeric zero falsy"],
  [-0, "Number Numeric falsy"],
  [NaN, "Number Numeric odd falsy"],
  [0n, "BigInt Numeric falsy"],
  [false, "Boolean falsy"],
  [Symbol.iterator, "Symbol"],
  [Object(0), "Object boxedNumber"],
  [Object(false), "Object"],
  [Object(""), "Object Iterable boxedString"],
  [{}, "Object PlainObject exactObject"],
  [{ kind: "circle" }, "Object PlainObject exactObject circle"],
  [{ kind: undefined }, "Object PlainObject exactObject unset"],
  [Object.create(null), "Object PlainObject"],
  [Object.create({ kind: "circle" }), "Object circle"],
  [{ next() {} }, "Object PlainObject exactObject Iterator"],
  [{ [Symbol.dispose]() {} }, "Object PlainObject exactObject Disposable"],
  [{ [Symbol.asyncDispose]() {} }, "Object PlainObject exactObject AsyncDisposable"],
  [() => {}, "Object Function"],
  [Function.prototype, "Object Function"],
  [Object.setPrototypeOf(() => {}, null), "Object Function"],
  [Object.setPrototypeOf(() => {}, Dog.prototype), "Object Function Animal Dog"],
  [Object.setPrototypeOf([1], null), "Object Array Iterable Sequence iterableObject"],
  [Object.setPrototypeOf([1], Object.prototype), "Object Array Iterable Sequence iterableObject"],
  [Object.create(Object.create(null)), "Object PlainObject"],
  [{ meta: { kind: "a" } }, "Object PlainObject exactObject nested"],
  [{ meta: null }, "Object PlainObject exactObject"],
  [Object.assign(new Dog(), { kind: "circle" }), "Object Animal Dog circle taggedAnimal"],
  [Dog, "Object Function animalClass"],
  [Date, "Object Function"],
  [new Animal(), "Object Animal exactAnimal"],
  [new Dog(), "Object Animal Dog"],
  [Dog.prototype, "Object Animal exactAnimal"],
  [[], "Object Array Iterable Sequence empty iterableObject"],
  [[1], "Object Array Iterable Sequence iterableObject"],
  [new Float64Array(1), "Object TypedArray Iterable Sequence"],
  [Buffer.alloc(1), "Object TypedArray Iterable Sequence"],
  [new DataView(new ArrayBuffer(1)), "Object"],
  [new Map(), "Object Map Iterable Mapping iterableObject"],
  [new WeakMap(), "Object"],
  [new Set(), "Object Iterable SetLike"],
  [new RangeError("x"), "Object Error"],
  [Promise.resolve(), "Object Thenable"],
  [runInNewContext("({})"), "Object PlainObject exactObject"],
  [runInNewContext("[1]"), "Object Array Iterable Sequence iterableObject"],
  [runInNewContext("new Int8Array(1)"), "Object TypedArray Iterable Sequence"],
  [runInNewContext("Object(1)"), "Object boxedNumber"],
  [new Proxy(new Map(), {}), "Object Map Iterable Mapping iterableObject"],
];

// Newer engines make iterators disposable.
const generator = (function* () {})();
const asyncGenerator = (async function* () {})();
values.push(
  [
    generator,
    `Object Iterable Iterator IterableIterator ${Symbol.dispose in generator ? "Disposable" : ""}`,
  ],
  [
    asyncGenerator,
    `Object AsyncIterable Iterator ${Symbol.asyncDispose in asyncGenerator ? "AsyncDisposable" : ""}`,
  ],
);

describeInBothModes("every key against every kind of value", () => {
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
