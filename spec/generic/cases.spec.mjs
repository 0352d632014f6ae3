import { inspect } from "node:util";
import { expect } from "chai";
import { DuplicateHandlerError, literal, singledispatch, tagged } from "singledispatch";
import { Iterable } from "singledispatch/protocols";
import { describeInEachMode, expectResults, labels, naming } from "../support/heat.js";

const named = (...names) => Object.fromEntries(names.map((name) => [name, () => String(name)]));

describeInEachMode("registerCases", () => {
  it("registers each own entry under its tag, and the text of a number under that number too", () => {
    const mark = Symbol("mark");
    const generic = naming({}).registerCases("op", named("a", 1, -1.5, "01", "NaN", mark));
    expectResults(
      generic,
      ...["a", 1, "1", -1.5, "01", NaN, mark].map((op) => [{ op }, String(op)]),
      ...["b", 2, true, null].map((op) => [{ op }, "fallback"]),
    );
    expect(generic.unregister(tagged("op", "a"))).to.equal(true);
  });

  it("matches __proto__ and toString only where the table has them", () => {
    const values = ["__proto__", "toString", "constructor"].map((type) => ({ type }));
    const without = naming({}).registerCases("type", named("a"));
    expectResults(without, ...values.map((value) => [value, "fallback"]));
    const generic = naming({}).registerCases("type", named("__proto__", "toString"));
    expectResults(
      generic,
      [values[0], "__proto__"],
      [values[1], "toString"],
      [values[2], "fallback"],
    );
  });

  it("keeps a tag on one field when the same tag on another has gone", () => {
    const generic = naming({}).registerCases("type", named("a")).registerCases("kind", named("a"));
    generic.unregister(tagged("kind", "a"));
    expectResults(generic, [{ type: "a" }, "a"], [{ kind: "a" }, "fallback"]);
  });

  it("follows a path, and misses where that breaks off", () => {
    const path = ["meta", "kind"];
    const generic = naming({
      unset: tagged(path, undefined),
      length: tagged(["meta", "length"], 1),
    });
    generic.registerCases(path, named("a"));
    path.pop();
    expectResults(
      generic,
      [{ meta: { kind: "a" } }, "a"],
      [{ meta: Object.assign(() => {}, { kind: "a" }) }, "a"],
      [{ meta: { kind: undefined } }, "unset"],
      [{ meta: [0] }, "length"],
      ...[{}, null, undefined, "a"].map((meta) => [{ meta }, "fallback"]),
    );
    expect(tagged(["kind"], 1)).to.equal(tagged("kind", 1));
  });

  it("gives a factory self and next, and runs it again for a child", () => {
    const parent = naming({ Object }).registerCases("type", ({ self, next }) => ({
      wrap: (node) => `(${self(node.inner)})`,
      leaf: (node) => `leaf ${next(node)}`,
    }));
    const child = parent
      .extend()
      .registerCases("type", ({ next }) => ({ leaf: (node) => `my ${next(node)}` }));
    const tree = { type: "wrap", inner: { type: "leaf" } };
    expectResults(parent, [tree, "(leaf Object)"]);
    expectResults(child, [tree, "(my leaf Object)"]);
  });

  it("says so when a factory leaves a case out for a child", () => {
    const tables = [named("a", "b"), named("a")];
    const parent = naming({}).registerCases("type", () => tables.shift());
    expect(() => parent.extend()({ type: "b" })).to.throw(TypeError, 'left out the case "b"');
  });

  const refused = {
    "an instance that has only methods": [
      [
        "type",
        new (class {
          b() {}
        })(),
      ],
      "the table is empty",
    ],
    "an entry that is undefined": [
      ["type", { b: () => 1, c: undefined }],
      '"c", or to leave it out',
    ],
    "a Map": [["type", new Map([["a", () => 1]])], "the table is empty"],
    "an array": [["type", [() => 1]], "expected a table of handlers"],
    "an entry that is no function": [["type", { b: () => 1, c: 1 }], 'the handler for "c"'],
    "a factory that returns no table": [["type", () => {}], "expected a table of handlers"],
    "an empty path": [[[], named("b")], "the path is empty"],
    "a step that is no field": [[["a", null], named("b")], "a whole number as the field"],
    "a signal that is none": [
      ["type", named("b"), { signal: new AbortController() }],
      "AbortSignal",
    ],
    "a tag that has a handler": [["type", named("b", "a")], DuplicateHandlerError],
  };
  for (const [name, [args, error]] of Object.entries(refused)) {
    it(`refuses ${name}, and changes nothing`, () => {
      const generic = naming({}).registerCases("type", named("a"));
      expect(() => generic.registerCases(...args))
        .to.throw(TypeError)
        .and.to.satisfy((thrown) =>
          typeof error === "string" ? thrown.message.includes(error) : thrown instanceof error,
        );
      expect([...generic.registry.keys()]).to.deep.equal([tagged("type", "a")]);
    });
  }
});

describeInEachMode("a signal", () => {
  it("takes back the handlers of each register method that are still in place", () => {
    const controller = new AbortController();
    const { signal } = controller;
    const generic = naming({})
      .register([String, Number], () => "mine", { signal })
      .registerWith(Date, () => () => "mine", { signal })
      .registerCases("type", { a: () => "mine" }, { signal })
      .register(Number, () => "later", { replace: true });
    const child = generic.extend();
    const values = ["", new Date(), { type: "a" }];
    expectResults(child, ...values.map((value) => [value, "mine"]));
    controller.abort();
    expect(child("")).to.equal("fallback");
    expectResults(child, ...values.map((value) => [value, "fallback"]), [1, "later"]);
  });

  it("takes them back in an ordinary listener: after the earlier ones, and before the later", () => {
    const controller = new AbortController();
    const { signal } = controller;
    const seen = [];
    const listen = () =>
      signal.addEventListener("abort", () => seen.push(generic(1), labels(generic, 1).join()));
    listen();
    const generic = naming({}).register([Number, String], () => "mine", { signal });
    listen();
    expectResults(generic, [1, "mine"]);
    controller.abort();
    expect(seen).to.deep.equal(["mine", "Number,fallback", "fallback", "fallback"]);
  });

  it("takes them from messages and the registry too, and leaves their next working", () => {
    const controller = new AbortController();
    const { signal } = controller;
    let below;
    const parent = singledispatch().register(Object, () => "object");
    parent.registerWith(Date, ({ next }) => ((below = next), () => "mine"), { signal });
    parent.register(Number, () => "mine", { signal });
    expectResults(parent, [new Date(), "mine"], [1, "mine"]);
    expectResults(below, [new Date(), "object"]);
    controller.abort();
    expect([parent(new Date()), below(new Date())]).to.deep.equal(["object", "object"]);
    expect(() => parent(1)).to.throw("Its keys: Object.");
    expect([...parent.registry.keys()]).to.deep.equal([Object]);
  });

  it("registers nothing and runs no factory once it is aborted", () => {
    const options = { signal: AbortSignal.abort() };
    const generic = naming({ Date })
      .register(Date, () => 1, options)
      .registerWith(Map, expect.fail, options)
      .registerCases("type", expect.fail, options);
    expect([[...generic.registry.keys()], generic(new Date())]).to.deep.equal([[Date], "Date"]);
  });

  it("gets one listener, however many calls use it", () => {
    let listeners = 0;
    const signal = { aborted: false, addEventListener: () => listeners++ };
    for (let n = 0; n < 20; n++) naming({}).register(literal(n), () => n, { signal });
    expect(listeners).to.equal(1);
  });
});

describe("console.log", () => {
  it("shows a key as its label, and a generic as its name and keys", () => {
    const show = singledispatch({ name: "show" }).register([Date, Iterable], () => 1);
    expect(inspect([tagged(["a", "b"], 1), Iterable])).to.equal(
      '[ tagged(["a", "b"], 1), Iterable ]',
    );
    expect(inspect(show.extend().register(null, () => 1))).to.equal(
      "[Generic show: null, Date, Iterable]",
    );
  });
});
