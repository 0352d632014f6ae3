import { runInNewContext } from "node:vm";
import { Animal, Dog } from "../support/animals.js";

/** Each value, with the names of all the keys of the matrix that match it. */
export const values = [
  [undefined, "Nullish odd falsy"],
  [null, "Nullish null falsy"],
  ["", "String exactString Iterable empty falsy"],
  ["text", "String exactString Iterable"],
  [0, "Number Numeric zero falsy"],
  [-0, "Number Numeric zero falsy"],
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
