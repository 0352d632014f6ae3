import { readFileSync } from "node:fs";
import * as namespace from "node:path";
import { Duplex, Readable, Stream, Writable } from "node:stream";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import {
  exact,
  literal,
  PlainObject,
  protocol,
  subclassOf,
  tagged,
  TypedArray,
} from "singledispatch";
import { Iterable, IterableIterator, Iterator, Mapping, Thenable } from "singledispatch/protocols";
import { Animal, Dog } from "../support/animals.js";
import { describeInEachMode, expectResults, naming, thrownBy } from "../support/heat.js";

const named = (name, Class) => Object.defineProperty(Class, "name", { value: name });
const fail = () => expect.fail("ran the value's own code");

describeInEachMode("another realm", () => {
  const sources = {
    Array: "[]",
    TypeError: "new TypeError()",
    Map: "new Map()",
    Date: "new Date()",
    Uint8Array: "new Uint8Array()",
    RegExp: "/x/",
    Promise: "Promise.resolve()",
    Function: "() => {}",
  };
  const local = Object.fromEntries(Object.keys(sources).map((name) => [name, globalThis[name]]));

  it("gives its values the local classes' handlers", () => {
    const rows = Object.entries(sources).map(([name, source]) => [runInNewContext(source), name]);
    expectResults(naming({ ...local, PlainObject, Error, Object }), ...rows, [
      runInNewContext("({})"),
      "PlainObject",
    ]);
  });

  it("lends its classes as keys for local values", () => {
    const foreign = runInNewContext(`({ ${Object.keys(sources)}, String, Object })`);
    expectResults(
      naming(foreign),
      [[], "Array"],
      [new TypeError("x"), "TypeError"],
      ["", "String"],
      [Object(""), "Object"],
      [Object.create(null), "Object"],
    );
  });

  it("counts for exact, subclassOf, TypedArray, protocols and subclasses", () => {
    const generic = naming({
      exact: exact(Set),
      errorClass: subclassOf(Error),
      TypedArray,
      Mapping,
      Array,
    });
    const values = runInNewContext(
      "[new Set(), RangeError, new BigInt64Array(), new Map(), new (class extends Array {})()]",
    );
    expectResults(
      generic,
      ...["exact", "errorClass", "TypedArray", "Mapping", "Array"].map((name, index) => [
        values[index],
        name,
      ]),
    );
  });

  it("has hidden built-in classes that count too", () => {
    const generic = naming({ async: (async () => {}).constructor, Function });
    expectResults(
      generic,
      [runInNewContext("async () => {}"), "async"],
      [runInNewContext("(function* () {})"), "Function"],
    );
  });

  it("shares every class of the language that this engine has", () => {
    const realm = runInNewContext("globalThis");
    const classesOf = (holder) =>
      Object.getOwnPropertyNames(holder).filter(
        (name) => /^[A-Z]/.test(name) && holder[name]?.prototype,
      );
    const pairs = [
      [realm, globalThis],
      [realm.Intl, Intl],
    ].flatMap(([theirs, ours]) => classesOf(theirs).map((name) => [theirs[name], ours[name]]));
    expect(pairs.length).to.be.above(40);
    const unshared = pairs.filter(([theirs, ours]) => exact(theirs) !== exact(ours));
    expect(unshared.map(([{ name }]) => name)).to.deep.equal([]);
    expect(new Set(pairs.map(([theirs]) => exact(theirs))).size).to.equal(pairs.length);
  });

  it("does not make a user's class built-in", () => {
    const values = runInNewContext(
      "[new (class Map {})(), new (function Date() {})(), Object.create({ constructor: Map })]",
    );
    expectResults(naming({ Map, Date }), ...values.map((value) => [value, "fallback"]));
  });
});

describeInEachMode("a class, known by its prototype alone", () => {
  it("is not claimed by a constructor or __proto__ field", () => {
    const values = [
      JSON.parse('{"constructor": null}'),
      { constructor: Date },
      JSON.parse('{"__proto__": []}'),
      Object.defineProperty({}, "constructor", { get: fail }),
    ];
    expectResults(
      naming({ PlainObject, Date, Array }),
      [new Date(), "Date"],
      ...values.map((value) => [value, "PlainObject"]),
    );
  });

  it("is not lost with an own constructor field", () => {
    expectResults(naming({ Dog, Date }), [Object.assign(new Dog(), { constructor: Date }), "Dog"]);
  });

  it("leaves null-prototype objects plain, and their children only if they are empty", () => {
    const bare = Object.create(null);
    expectResults(
      naming({ PlainObject, Object }),
      [bare, "PlainObject"],
      [Object.create(bare), "PlainObject"],
      [Object.create(Object.create(null, { inherited: {} })), "Object"],
      [namespace, "PlainObject"],
    );
  });

  it("is distinct from another of its name", () => {
    const [first, second, Mine] = [
      named("e", class {}),
      named("e", class {}),
      named("Map", class {}),
    ];
    expectResults(
      naming({ first, second, Mine, Map }),
      [new first(), "first"],
      [new second(), "second"],
      [new Mine(), "Mine"],
      [new Map(), "Map"],
    );
  });

  it("ignores Symbol.toStringTag", () => {
    class Tagged extends Map {
      get [Symbol.toStringTag]() {
        return "Mine";
      }
    }
    expectResults(
      naming({ Date, Map, PlainObject }),
      [{ [Symbol.toStringTag]: "Date" }, "PlainObject"],
      [new Tagged(), "Map"],
    );
  });

  it("may be an ES5 subclass that never reset constructor", () => {
    function Base() {}
    function Derived() {}
    Derived.prototype = new Base();
    expectResults(naming({ Base, Derived }), [new Base(), "Base"], [new Derived(), "Derived"]);
  });

  it("is Error for an ES5 subclass whose instances never get its prototype", () => {
    function Legacy() {
      return Error.call(this) || this;
    }
    Legacy.prototype = Object.create(Error.prototype);
    expectResults(naming({ Legacy, Error }), [new Legacy(), "Error"]);
  });

  it("is not taken for its base class by a generic that is hot on the base", () => {
    class Later extends Animal {
      then() {}
    }
    const generic = naming({ Animal, Dog, Thenable });
    expectResults(generic, [new Animal(), "Animal"]);
    expect([generic(new Dog()), generic(new Later())]).to.deep.equal(["Dog", "Thenable"]);
  });

  it("follows a value whose prototype is swapped", () => {
    const [generic, value] = [naming({ Animal, Dog }), new Animal()];
    expectResults(generic, [value, "Animal"]);
    expect(generic(Object.setPrototypeOf(value, Dog.prototype))).to.equal("Dog");
  });

  it("is no instance of itself", () => {
    expectResults(naming({ Dog, Function }), [Dog, "Function"]);
    expectResults(naming({ Dog, Function, dogClass: subclassOf(Dog) }), [Dog, "dogClass"]);
  });

  it("makes a boxed primitive an Object", () => {
    expectResults(naming({ Boolean, Object }), [Object(false), "Object"], [false, "Boolean"]);
  });

  it("may be the host's", () => {
    const generic = naming({ Writable, Stream, Error, Uint8Array });
    const failure = thrownBy(() => readFileSync(""));
    expectResults(
      generic,
      [new Duplex(), "Writable"],
      [new Readable(), "Stream"],
      [new DOMException("x"), "Error"],
      [failure, "Error"],
      [Buffer.alloc(0), "Uint8Array"],
    );
  });
});

describeInEachMode("an odd value", () => {
  it("is a Thenable by its own then, in either order, which is never called", () => {
    const rows = [
      [{}, "PlainObject"],
      [{ then: fail }, "Thenable"],
      [{ then: 1 }, "PlainObject"],
    ];
    for (const order of [rows, rows.toReversed()]) {
      expectResults(naming({ PlainObject, Thenable }), ...order);
    }
  });

  it("is an IterableIterator when it is a generator object, and is left unconsumed", () => {
    const native = (function* () {
      yield 1;
    })();
    // The shapes that tslib and regenerator give.
    const own = { next: fail, [Symbol.iterator]: fail };
    const inherited = Object.create(
      Object.assign(Object.create({ [Symbol.iterator]: fail }), { next: fail }),
    );
    const generic = naming({ Iterable, Iterator, IterableIterator, PlainObject });
    expectResults(generic, ...[native, own, inherited].map((value) => [value, "IterableIterator"]));
    expect([...native]).to.deep.equal([1]);
  });

  it("reaches the handler as the proxy that it is", () => {
    const proxy = new Proxy(new Set(), {});
    expectResults(
      naming({}).register(Set, (set) => set),
      [proxy, proxy],
    );
  });

  it("may be a proxy that refuses every property", () => {
    const strict = new Proxy(new Dog(), { get: fail, has: fail });
    expectResults(naming({ Dog }), [new Dog(), "Dog"], [strict, "Dog"]);
  });

  it("is a TypeError when it is a revoked proxy, and later calls still work", () => {
    const { proxy, revoke } = Proxy.revocable(new Set(), {});
    const generic = naming({ Set });
    expectResults(generic, [proxy, "Set"]);
    revoke();
    expectResults(generic, [proxy, TypeError], [new Set(), "Set"]);
  });

  it("matches only itself as a tag, a literal, a field or a member", () => {
    for (const text of ["toString", "__proto__", "constructor", "\"'`\n\u2028${a}*/\\"]) {
      const generic = naming({
        tag: tagged("kind", text),
        literal: literal(text),
        field: tagged(text, 7),
        member: protocol(text, { properties: [`${text}!`] }),
      });
      expectResults(
        generic,
        [{ kind: text }, "tag"],
        [text, "literal"],
        [{ [text]: 7 }, "field"],
        [{ [`${text}!`]: 1 }, "member"],
        [{ kind: "valueOf" }, "fallback"],
        ["valueOf", "fallback"],
      );
    }
  });

  it("is never written to, and neither is its class", () => {
    const writes = { set: fail, defineProperty: fail, setPrototypeOf: fail, deleteProperty: fail };
    function Watched() {}
    Watched.prototype = new Proxy({}, writes);
    const key = new Proxy(Watched, writes);
    const generic = naming({ key, joined: protocol("Joined").register(key), Thenable });
    expectResults(generic, [new Proxy(new Watched(), writes), "key"]);
  });
});
