// What must hold in every runtime. It needs nothing from its host but the package and `foreign`,
// an object of values from another realm. It returns a line for each thing that went wrong.

/** Source for the other realm. */
exports.FOREIGN = `({
  array: [], error: new TypeError(), map: new Map(), date: new Date(), bytes: new Uint8Array(1),
  plain: {}, box: Object(1), promise: Promise.resolve(), generator: (function* () {})(),
  asyncFunction: async () => {}, impostor: new (class Map {})(), Set,
  format: new Intl.NumberFormat(), duration: globalThis.Temporal && new Temporal.Duration(),
  iterator: [].values(), half: globalThis.Float16Array && new Float16Array(1),
})`;

function cases(
  { exact, literal, PlainObject, subclassOf, tagged, TypedArray, when },
  protocols,
  foreign,
) {
  const { Disposable, IterableIterator, Sequence, Thenable } = protocols;
  class Animal {}
  class Dog extends Animal {}
  const Even = Object.defineProperty(class {}, Symbol.hasInstance, {
    value: (value) => value === 2,
  });
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const endless = new Proxy({}, { getPrototypeOf: () => endless });
  const AsyncFunction = (async () => {}).constructor;

  // Each case is an object of keys, then pairs of a value and the name that it must get.
  const all = [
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
      [foreign.promise, "Thenable"],
      [foreign.generator, "IterableIterator"],
      [foreign.bytes, "Sequence"],
      ["text", "fallback"],
    ],
    [
      { Animal, direct: exact(Animal), dogClass: subclassOf(Dog), PlainObject, Thenable },
      [new Dog(), "Animal"],
      [new Animal(), "direct"],
      [Dog, "dogClass"],
      [new Proxy(new Dog(), {}), "Animal"],
      [{ constructor: Dog }, "PlainObject"],
      [Object.create(null), "PlainObject"],
      [{ then: 1 }, "PlainObject"],
      [
        {
          get then() {
            throw new Error("a getter ran");
          },
        },
        "Thenable",
      ],
      [revoked.proxy, "TypeError"],
    ],
    [
      {
        zero: literal(-0),
        nan: literal(NaN),
        big: when(Number, (n) => n > 9),
        Even,
        tag: tagged("kind", "__proto__"),
        Error,
      },
      [-0, "zero"],
      [0, "fallback"],
      [NaN, "nan"],
      [10, "big"],
      [2, "Even"],
      [{ kind: "__proto__" }, "tag"],
      [{ kind: "toString" }, "fallback"],
      [new DOMException("x"), "Error"],
    ],
    [
      { Disposable },
      [{ [Symbol.dispose ?? Symbol.for("Symbol.dispose")]() {} }, "Disposable"],
      [{}, "fallback"],
    ],
  ];
  if (globalThis.Iterator) {
    all.push([{ Iterator }, [foreign.iterator, "Iterator"], [{ next() {} }, "fallback"]]);
  }
  all.push([
    { format: Intl.NumberFormat },
    [foreign.format, "format"],
    [new Intl.Collator(), "fallback"],
  ]);
  if (foreign.duration) all.push([{ duration: Temporal.Duration }, [foreign.duration, "duration"]]);
  if (foreign.half) {
    all.push([
      { Float16Array, TypedArray },
      [foreign.half, "Float16Array"],
      [foreign.bytes, "TypedArray"],
    ]);
  }
  return { all, endless };
}

exports.check = function check(library, protocols, foreign, ...hostCases) {
  const { all, endless } = cases(library, protocols, foreign);
  const failures = new Set();
  for (const [keys, ...rows] of [...all, ...hostCases]) {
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
    for (let round = 0; round < 20_000; round++) {
      rows.forEach(([value, expected], index) => expect(value, expected, index));
    }
    expect(endless, "TypeError", "endless");
  }
  return [...failures];
};
