import { expect } from "chai";
import * as main from "singledispatch";
import * as mini from "singledispatch/mini";
import { answer, date, wrapping } from "../record/support.js";
import { survivors } from "../support/garbage.js";
import { describeInEachMode, naming } from "../support/heat.js";

const marking =
  (mark) =>
  (next) =>
  (...args) =>
    `${mark}[${next(...args)}]`;

for (const [entry, { singledispatch }] of Object.entries({ main, mini })) {
  const empty = (options) => singledispatch(() => "fallback", { name: "show", ...options });

  describeInEachMode(`around, in the ${entry} entry`, () => {
    it("wraps calls through self and those that end in the fallback, but not a handler's next", () => {
      const generic = empty()
        .registerWith(
          Array,
          ({ self }) =>
            (items) =>
              items.map((item) => self(item)).join(),
        )
        .registerWith(Date, wrapping("date"));
      expect(generic.around(marking("a"))).to.equal(generic);
      expect(answer(generic, [1, date])).to.equal("a[a[fallback],a[date(fallback)]]");
    });

    it("puts a later wrapper outside an earlier one, and a child's outside its parent's", () => {
      const parent = empty().around(marking("a"));
      const child = parent.extend().around(marking("child"));
      expect(answer(child)).to.equal("child[a[fallback]]");
      parent.around(marking("b"));
      expect([answer(parent), answer(child)]).to.deep.equal([
        "b[a[fallback]]",
        "child[b[a[fallback]]]",
      ]);
    });

    it("dispatches on whatever a wrapper passes on, with its this", () => {
      const generic = empty({ on: 1 })
        .register(Number, function (...args) {
          return [this, ...args].join();
        })
        .around(
          (next) =>
            function (text) {
              return next.call(this, "first", text.length, "last");
            },
        );
      expect(answer((text) => generic.call("self", text), "tea")).to.equal("self,first,3,last");
    });

    it("runs its function once for each generic, with that one's name", () => {
      const names = [];
      const parent = empty().around((next, name) => (names.push(name), next));
      const child = parent.extend({ name: "child" });
      for (const generic of [parent, child, parent.register(Date, String), child]) answer(generic);
      expect(names).to.deep.equal(["show", "child"]);
    });

    it("comes with a plug-in, once, and goes with its signal or its id", () => {
      const controller = new AbortController();
      const plugIn = empty().around(marking("p"));
      const generic = empty()
        .around(marking("old"), { id: "mine" })
        .use([plugIn, plugIn.extend()], { signal: controller.signal });
      expect(answer(generic)).to.equal("p[old[fallback]]");
      expect(answer(generic.around(marking("new"), { id: "mine" }))).to.equal("p[new[fallback]]");
      controller.abort();
      expect(answer(generic)).to.equal("new[fallback]");
    });

    it("lets a wrapper that is taken back during an await finish its call", async () => {
      const generic = empty()
        .around(marking("inner"))
        .around((next) => async (value) => next(await value), { id: "late" });
      const result = generic(date);
      generic.use([], { id: "late" });
      expect(await result).to.equal("inner[fallback]");
    });

    it("keeps no wrapper that has been taken back", async () => {
      const generic = empty();
      const left = await survivors(1, () => {
        const wrap = marking("gone");
        answer(generic.around(wrap, { id: "a" }));
        generic.use([], { id: "a" });
        return wrap;
      });
      expect([left, generic(date)]).to.deep.equal([0, "fallback"]);
    });

    it("refuses a mistake, and changes nothing", () => {
      const generic = empty();
      expect(() => generic.around()).to.throw(TypeError, "show.around()");
      expect(() => generic.around(() => 1)).to.throw(TypeError, "wrapper's result");
      expect(() => generic.around(marking("a"), { replace: true })).to.throw(
        TypeError,
        "unknown option",
      );
      expect(generic(date)).to.equal("fallback");
    });
  });
}

describeInEachMode("around, beside the main entry's other members", () => {
  it("is outside every key and preference", () => {
    const generic = naming({ any: main.when(() => true), Date })
      .prefer(Date)
      .around(marking("a"));
    expect(answer(generic)).to.equal("a[Date]");
  });

  it("runs before by, which sees only what is passed on", () => {
    const generic = main
      .singledispatch(() => "fallback", { by: (box) => box.value })
      .register(Number, () => "number")
      .around((next) => (value) => next({ value }));
    expect([answer(generic, null), answer(generic, 1)]).to.deep.equal(["fallback", "number"]);
  });

  it("is listed by explain, and left out by resolve, dispatch and the registry", () => {
    const generic = naming({ Date }).around(function traced(next) {
      return (value) => `traced ${next(value)}`;
    });
    expect(
      generic.explain(date).steps.map(({ status, label }) => `${status} ${label}`),
    ).to.deep.equal(["around traced", "chosen Date", "shadowed fallback"]);
    expect([generic.resolve(date)(), generic.dispatch(Date)()]).to.deep.equal(["Date", "Date"]);
    expect([...generic.registry.keys()]).to.deep.equal([Date]);
  });
});
