// What must hold in every runtime. It needs nothing from its host but the package and, where the
// host has other realms, `foreign`: values from one. It returns a line for each thing that is wrong.
//
// A case is an object of keys, then pairs of a value and the name of the key that it must get.

/** Source for the other realm. */
exports.FOREIGN = `({
  array: [], error: new TypeError(), map: new Map(), date: new Date(), bytes: new Uint8Array(1),
  plain: {}, box: Object(1), promise: Promise.resolve(), generator: (function* () {})(),
  asyncFunction: async () => {}, impostor: new (class Map {})(), Set,
  format: new Intl.NumberFormat(), duration: globalThis.Temporal && new Temporal.Duration(),
  iterator: [].values(), half: globalThis.Float16Array && new Float16Array(1),
})`;

const symbol = (name) => Symbol[name] ?? Symbol.for(`Symbol.${name}`);

/** Every kind of key, with two or more of each: a minifier's faults show with the second. */
function localCases(library, protocols) {
  const { allOf, boxed, exact, literal, Nullish, PlainObject, protocol, subclassOf, tagged, when } =
    library;
  const { AsyncIterable, Disposable, Iterable, Mapping, Numeric, Sequence, Thenable } = protocols;
  class Animal {}
  class Dog extends Animal {}
  class Cat extends Animal {}
  class Hidden extends Array {}
  Object.defineProperty(Hidden.prototype, Symbol.iterator, { value: undefined });
  const hook = (accepted) =>
    Object.defineProperty(class {}, Symbol.hasInstance, { value: (value) => value === accepted });
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const [getter, data] = [String, "data"].map((held) =>
    Object.defineProperty({}, "then", { get: () => held }),
  );

  const lost = (prototype) => Object.setPrototypeOf([], prototype);

  return [
    [
      {
        seven: when((value) => value === 7),
        small: when((value) => value < 9),
        eight: literal(8),
        missing: allOf(Error, tagged("code", "ENOENT")),
        denied: allOf(Error, tagged("code", "EACCES")),
        number: boxed(Number),
        string: boxed(String),
        ping: tagged(["meta", "kind"], "ping"),
        pong: tagged(["meta", "kind"], "pong"),
      },
      [7, "seven"],
      [8, "small"],
      [Object.assign(new Error("x"), { code: "ENOENT" }), "missing"],
      [Object.assign(new Error("x"), { code: "EACCES" }), "denied"],
      [{ code: "ENOENT" }, "fallback"],
      [Object(10), "number"],
      [Object("text"), "string"],
      [{ meta: { kind: "ping" } }, "ping"],
      [{ meta: { kind: "pong" } }, "pong"],
      [{ meta: "ping" }, "fallback"],
    ],
    [
      { Function, Array, PlainObject, symbol: boxed(Symbol) },
      [Object.setPrototypeOf(() => {}, null), "Function"],
      [lost(null), "Array"],
      [Object.create(Object.create(null)), "PlainObject"],
      [Object(Symbol("s")), "symbol"],
    ],
    [
      { String, Number, Boolean, Symbol, null: null, Nullish, Object, Function, PlainObject },
      ["", "String"],
      [1, "Number"],
      [true, "Boolean"],
      [Symbol("s"), "Symbol"],
      [Object(Symbol("s")), "Object"],
      [null, "null"],
      [undefined, "Nullish"],
      [() => {}, "Function"],
      [{}, "PlainObject"],
      [Object.create(null), "PlainObject"],
      [{ constructor: Symbol }, "PlainObject"],
      [new Dog(), "Object"],
    ],
    [
      { Array, Error, RangeError, RegExp, Date, Uint8Array, TypedArray: library.TypedArray },
      [[], "Array"],
      [new TypeError("x"), "Error"],
      [new RangeError("x"), "RangeError"],
      [/x/, "RegExp"],
      [new Date(), "Date"],
      [new Uint8Array(1), "Uint8Array"],
      [new Int16Array(1), "TypedArray"],
    ],
    [
      {
        Animal,
        animal: exact(Animal),
        cat: exact(Cat),
        dogs: subclassOf(Dog),
        all: subclassOf(Animal),
      },
      [new Dog(), "Animal"],
      [new Animal(), "animal"],
      [new Cat(), "cat"],
      [Dog, "dogs"],
      [Cat, "all"],
      [new Proxy(new Dog(), {}), "Animal"],
      [{ constructor: Dog }, "fallback"],
      [revoked.proxy, "TypeError"],
    ],
    [
      { get: literal("GET"), put: literal("PUT", "POST"), zero: literal(-0), nan: literal(NaN) },
      ["GET", "get"],
      ["PUT", "put"],
      ["POST", "put"],
      ["HEAD", "fallback"],
      [-0, "zero"],
      [0, "fallback"],
      [NaN, "nan"],
    ],
    [
      {
        a: tagged("kind", "a"),
        proto: tagged("kind", "__proto__"),
        x: tagged("op", 1),
        y: tagged("op", 2),
      },
      [{ kind: "a" }, "a"],
      [{ kind: "__proto__" }, "proto"],
      [{ kind: "toString" }, "fallback"],
      [{ op: 1 }, "x"],
      [{ op: 2 }, "y"],
    ],
    [
      {
        big: when(Number, (n) => n > 9),
        negative: when(Number, (n) => n < 0),
        two: hook(2),
        three: hook(3),
      },
      [10, "big"],
      [-1, "negative"],
      [2, "two"],
      [3, "three"],
      [4, "fallback"],
    ],
    [
      {
        Thenable,
        Disposable,
        AsyncIterable,
        Numeric,
        Mapping,
        Sequence,
        pet: protocol("Pet").register(Dog),
      },
      [{ then() {} }, "Thenable"],
      [getter, "Thenable"],
      [data, "fallback"],
      [{ then: 1 }, "fallback"],
      [{ [symbol("dispose")]() {} }, "Disposable"],
      [{ [symbol("asyncIterator")]() {} }, "AsyncIterable"],
      [{ undefined() {} }, "fallback"],
      [1, "Numeric"],
      [new Map(), "Mapping"],
      [[], "Sequence"],
      [new Dog(), "pet"],
    ],
    [
      { Iterable },
      ["text", "Iterable"],
      [Object.create(Hidden.prototype), "Iterable"],
      [{}, "fallback"],
    ],
  ];
}

function foreignCases(
  { PlainObject, TypedArray },
  { IterableIterator, Sequence, Thenable },
  foreign,
) {
  const AsyncFunction = Object.getPrototypeOf(foreign.asyncFunction).constructor;
  return [
    [
      { Array, TypeError, Map, Date, Uint8Array, PlainObject, Number, Object },
      [foreign.array, "Array"],
      [foreign.error, "TypeError"],
      [foreign.map, "Map"],
      [foreign.date, "Date"],
      [foreign.bytes, "Uint8Array"],
      [foreign.plain, "PlainObject"],
      [foreign.box, "Object"],
      [foreign.impostor, "Object"],
    ],
    [
      { Set: foreign.Set, AsyncFunction, Thenable, IterableIterator, Sequence },
      [new Set(), "Set"],
      [foreign.asyncFunction, "AsyncFunction"],
      [async () => {}, "AsyncFunction"],
      [foreign.promise, "Thenable"],
      [foreign.generator, "IterableIterator"],
      [foreign.bytes, "Sequence"],
      ["text", "fallback"],
    ],
    [{ TypedArray }, [foreign.bytes, "TypedArray"]],
    [{ format: Intl.NumberFormat }, [foreign.format, "format"], [new Intl.Collator(), "fallback"]],
    globalThis.Iterator && [
      { Iterator },
      [foreign.iterator, "Iterator"],
      [{ next() {} }, "fallback"],
    ],
    foreign.duration && [{ duration: Temporal.Duration }, [foreign.duration, "duration"]],
    foreign.half && [
      { Float16Array, TypedArray },
      [foreign.half, "Float16Array"],
      [foreign.bytes, "TypedArray"],
    ],
  ];
}

exports.check = function check(library, protocols, foreign, ...hostCases) {
  const cases = [
    ...localCases(library, protocols),
    ...(foreign ? foreignCases(library, protocols, foreign) : []),
    globalThis.DOMException && [{ Error }, [new DOMException("x"), "Error"]],
    ...hostCases,
  ];
  const endless = new Proxy({}, { getPrototypeOf: () => endless });
  const failures = new Set();
  for (const [keys, ...rows] of cases.filter(Boolean)) {
    const generic = library.singledispatch(() => "fallback");
    for (const [name, key] of Object.entries(keys)) generic.register(key, () => name);
    const expect = (value, expected, index) => {
      let actual;
      try {
        actual = generic(value);
      } catch (error) {
        actual = error.name;
      }
      if (actual !== expected) {
        failures.add(`${Object.keys(keys)}: value ${index} gave ${actual}, not ${expected}`);
      }
    };
    // Long enough for the library to compile, and for the engine to optimise the result.
    for (let round = 0; round * rows.length < 104_000; round++) {
      rows.forEach(([value, expected], index) => expect(value, expected, index));
    }
    // Asked while the generic is hot. Only one with a class among its keys reads the chain.
    if (Object.values(keys).some((key) => typeof key === "function")) {
      expect(endless, "TypeError", "endless");
    }
  }
  const Known = class {};
  library.isInstance({}, Known);
  try {
    failures.add(`isInstance said ${library.isInstance(endless, Known)} of an endless chain`);
  } catch (error) {
    if (error.name !== "TypeError") failures.add(`isInstance threw ${error.name}`);
  }
  return Array.from(failures);
};
