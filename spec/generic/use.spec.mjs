import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import {
  AmbiguousDispatchError,
  DuplicateHandlerError,
  singledispatch,
  tagged,
  when,
} from "singledispatch";
import { Iterable, Thenable } from "singledispatch/protocols";
import { describeInEachMode, expectResults, naming, outcome, thrownBy } from "../support/heat.js";
import { root, scratch } from "../support/processes.js";

const wrapping =
  (mark) =>
  ({ next }) =>
  (value) =>
    `${mark}(${next(value)})`;
const named = (name) => singledispatch({ name });
const both = { then() {}, [Symbol.iterator]() {} };

describeInEachMode("a generic that uses a plug-in", () => {
  it("gets its handlers as they are then, inherited ones too, but not its fallback", () => {
    const plugIn = singledispatch(() => "theirs")
      .register(Date, () => "Date")
      .extend()
      .register(Number, () => "Number");
    const generic = naming({});
    expect(generic.use(plugIn)).to.equal(generic);
    plugIn.register(String, () => "String").unregister(Number);
    expectResults(generic, [new Date(), "Date"], [1, "Number"], ["", "fallback"]);
  });

  it("shares them with everyone, unless it is a child", () => {
    const base = naming({ Number });
    const plugIn = base.extend().register(Date, () => "Date");
    const child = base.extend().use(plugIn);
    expect([child(new Date()), base(new Date())]).to.deep.equal(["Date", "fallback"]);
    expect([...child.registry.keys()]).to.deep.equal([Number, Date]);
    expectResults(base.use(plugIn), [new Date(), "Date"], [1, "Number"]);
  });

  it("is the self of the plug-in's factories", () => {
    const plugIn = named("lists").registerCases("type", ({ self }) => ({
      list: ({ of }) => `[${self(of)}]`,
    }));
    expectResults(naming({ Number }).use(plugIn), [{ type: "list", of: 1 }, "[Number]"]);
  });

  it("lets next go through the plug-in's own layers, however nested, and then on here", () => {
    const inner = named("inner")
      .registerWith(Number, wrapping("a"))
      .extend()
      .registerWith(Number, wrapping("b"));
    const outer = named("outer").use(inner).extend().registerWith(Number, wrapping("c"));
    const generic = naming({ Number }).extend().use(named("third").use(outer));
    expectResults(generic, [1, "c(b(a(Number)))"]);
    expect(generic.unregister(Number)).to.equal(true);
    expect(generic(1)).to.equal("Number");
  });

  it("stacks two that wrap one key, each in a child", () => {
    const base = naming({ Number });
    const [a, b] = ["a", "b"].map((mark) => base.extend().registerWith(Number, wrapping(mark)));
    expectResults(base.extend().use(a).extend().use(b), [1, "b(a(Number))"]);
  });

  it("runs a handler once, however often it comes", () => {
    const base = naming({});
    const shared = base.extend().registerWith(Number, wrapping("shared"));
    const over = base.extend().use(shared).extend().registerWith(Number, wrapping("over"));
    expectResults(base.extend().use(shared).use(shared).extend().use(shared), [
      1,
      "shared(fallback)",
    ]);
    expectResults(base.extend().use(shared).use(over).use(shared), [1, "over(shared(fallback))"]);
    base.use(shared);
    expectResults(shared, [1, "shared(fallback)"]);
  });

  it("keeps the order of guards, and the preferences", () => {
    const plugIn = naming({
      small: when(Number, (n) => n < 9),
      positive: when(Number, (n) => n > 0),
      Thenable,
      Iterable,
    }).prefer(Iterable, Thenable);
    expectResults(naming({}).use(plugIn), [1, "small"], [10, "positive"], [both, "Iterable"]);
  });

  it("loses the handlers and the preferences when the signal is aborted", () => {
    const controller = new AbortController();
    const plugIn = naming({ Date }).prefer(Iterable, Thenable);
    const generic = naming({ Thenable, Iterable }).use(plugIn, { signal: controller.signal });
    expectResults(generic, [new Date(), "Date"], [both, "Iterable"]);
    controller.abort();
    generic.use(plugIn, { signal: controller.signal });
    expectResults(generic, [new Date(), "fallback"], [both, AmbiguousDispatchError]);
  });
});

describeInEachMode("a plug-in's preferences", () => {
  it("go with its handlers", () => {
    const controller = new AbortController();
    const { signal } = controller;
    const generic = naming({ Thenable, Iterable }).use(named("p").prefer(Iterable), { signal });
    expectResults(generic, [both, "Iterable"]);
    controller.abort();
    expect(outcome(generic, both)).to.equal(AmbiguousDispatchError);
  });

  it("are taken as they hold, though the plug-in and its parent disagree", () => {
    const parent = naming({ Thenable, Iterable });
    const child = parent.extend().prefer(Iterable, Thenable);
    parent.prefer(Thenable);
    expectResults(naming({}).use(child), [both, child(both)]);
  });

  it("are taken back with its guards by a later call with the same id, which may contradict them", () => {
    const version = (limit, ...order) =>
      naming({ [`over ${limit}`]: when(Number, (n) => n > limit) }).prefer(...order);
    const generic = naming({ Thenable, Iterable });
    generic.use(version(9, Thenable, Iterable), { id: "badges" });
    expectResults(generic, [50, "over 9"], [both, "Thenable"]);
    generic.use(version(99, Iterable, Thenable), { id: "badges" });
    expectResults(generic, [50, "fallback"], [500, "over 99"], [both, "Iterable"]);
  });
});

describe("use", () => {
  /** Holds that `use` throws this and leaves the generic as it was. */
  function expectRefusal(generic, plugIn, type, message) {
    const state = () => [[...generic.registry], String(generic.explain(both))];
    const before = state();
    expect(() => generic.use(plugIn)).to.throw(type, message);
    expect(state()).to.deep.equal(before);
  }
  const plugIn = (name) =>
    named(name)
      .register(Date, () => name)
      .prefer(Iterable, Thenable);

  it("names the key and both plug-ins where they clash, and takes replace", () => {
    const [a, b] = ["a", "b"].map((name) =>
      named(name)
        .register(name === "a" ? Map : Set, String)
        .registerCases("kind", { dot: () => name })
        .prefer(Iterable, name === "a" ? Map : Thenable),
    );
    const generic = naming({ Thenable, Iterable }).use(a);
    expectRefusal(
      generic,
      b,
      DuplicateHandlerError,
      /plug-in b: .*tagged\("kind", "dot"\), from the plug-in a/,
    );
    expect(thrownBy(() => generic.use(b)).key).to.equal(tagged("kind", "dot"));
    expect(generic.use(b, { replace: true })({ kind: "dot" })).to.equal("b");
  });

  it("refuses a cycle of preferences", () => {
    const generic = naming({ Thenable, Iterable }).prefer(Thenable, Iterable);
    expectRefusal(
      generic,
      plugIn("dates"),
      TypeError,
      /use\(dates\).*Iterable ahead of Thenable.*cycle/,
    );
  });

  it("changes nothing if a factory throws when it runs again", () => {
    let runs = 0;
    const faulty = plugIn("dates").registerWith(Map, () => {
      if (runs++) throw new RangeError("again");
      return String;
    });
    expectRefusal(naming({ Thenable, Iterable }), faulty, RangeError, "again");
  });

  it("refuses all but a generic with the same subject, and names the cause", async () => {
    const generic = naming({});
    for (const given of [undefined, null, () => {}, { register() {} }]) {
      expectRefusal(generic, given, TypeError, "expected a generic as the plug-in");
    }
    expectRefusal(generic, singledispatch({ on: 1 }), TypeError, '"on" or "by"');
    expectRefusal(
      singledispatch({ by: String }),
      singledispatch({ by: Number }),
      TypeError,
      '"on" or "by"',
    );
    expect(
      singledispatch({ by: String }).use(singledispatch({ by: String }).register(String, () => 1))(
        0,
      ),
    ).to.equal(1);
    expect(() => generic.use(naming({}), { force: true })).to.throw(TypeError, "unknown option");

    const folder = scratch("other-copy");
    cpSync(join(root, "dist/esm"), folder, { recursive: true });
    const other = await import(pathToFileURL(join(folder, "index.js")).href);
    expectRefusal(generic, other.singledispatch(), TypeError, "another copy of singledispatch");
  });

  it("lets explain say where a handler came from", () => {
    const generic = naming({}).use(named("all").use(plugIn("dates")));
    expect(generic.explain(new Date()).steps[0].reason).to.equal(
      "its own class; from the plug-in dates, through all",
    );
  });
});
