import { expect } from "chai";
import { date } from "../record/support.js";
import { survivors } from "../support/garbage.js";
import { HOT, thrownBy } from "../support/heat.js";
import { libraries, operationsFor } from "../support/libraries.js";

const text = (value) => ({ kind: "text", value });
const list = (...items) => ({ kind: "list", items });

for (const [entry, library] of Object.entries(libraries)) {
  const { singledispatch, DuplicateHandlerError, when } = library;
  const operations = await operationsFor(entry);

  const newCore = () =>
    operations({ width: singledispatch(() => 0), print: singledispatch(() => "?") }).registerCases(
      "kind",
      ({ self }) => ({
        text: { width: ({ value }) => value.length, print: ({ value }) => value },
        list: {
          width: ({ items }) => items.reduce((sum, item) => sum + self.width(item), 0),
          print: (node) => (self.width(node) > 8 ? "…" : node.items.map(self.print).join()),
        },
      }),
    );
  const datesOn = (core) =>
    core.extend({ name: "dates" }).register(Date, { width: () => 6, print: () => "a date" });
  const both = (set, value) => [set.width(value), set.print(value)];

  describe(`a set of operations over ${entry}`, () => {
    it("has a child of each generic, and nothing else, as its own enumerable members", () => {
      const [parent, symbol] = [singledispatch(() => "?", { name: "show" }), Symbol("size")];
      const set = operations({ print: parent, width: singledispatch(), [symbol]: parent });
      set.register(Date, { print: () => "child", [symbol]: () => 1 });
      parent.register(Map, () => "parent");
      expect(Reflect.ownKeys({ ...set })).to.deep.equal(["print", "width", symbol]);
      expect([
        set.print(date),
        set.print(new Map()),
        parent(date),
        set[symbol](date),
      ]).to.deep.equal(["child", "parent", "?", 1]);
    });

    it("names an operation by its generic, or else by itself, and after a set that has a name", () => {
      const set = operations({ print: singledispatch({ name: "show" }), width: singledispatch() });
      const names = [set, set.extend(), set.extend({ name: "dates" }).extend()].map((one) =>
        Object.values(one).map(({ name }) => name),
      );
      expect(names).to.deep.equal([
        ["show", "width"],
        ["show", "width"],
        ["dates.print", "dates.width"],
      ]);
      expect(() => set.width(1)).to.throw("width has no handler for number");
    });

    it("has methods that need no receiver, and preferences only where its generics have", () => {
      const core = newCore();
      const { register, exhaustive } = core;
      expect([register(Date, {}), exhaustive()]).to.have.members([core, core]);
      expect(["prefer" in core, "unregister" in core]).to.deep.equal([!!when, !!when]);
    });

    it("lets one operation call another, with the plug-ins of the set that was called", () => {
      const core = newCore();
      const app = core.extend().use(datesOn(core));
      for (let count = 0; count < HOT; count++) {
        expect(both(app, list(text("ab"), date))).to.deep.equal([8, "ab,a date"]);
        expect(both(app, list(text("abc"), date))).to.deep.equal([9, "…"]);
        expect(both(core, list(text("abc"), date))).to.deep.equal([3, "abc,?"]);
      }
    });

    it("runs a factory once for each set, so that its handlers share state", () => {
      const selves = [];
      const counting = newCore().registerWith(Date, ({ self }) => {
        let count = 0;
        selves.push(self);
        return { width: () => ++count, print: () => `${count}` };
      });
      const [child, user] = [counting.extend(), newCore().use(counting, { replace: true })];
      expect([counting, child, child, user].map((set) => both(set, date).join())).to.deep.equal([
        "1,1",
        "1,1",
        "2,2",
        "1,1",
      ]);
      expect(selves).to.have.members([counting, child, user]);
    });

    it("starts all of a factory's handlers afresh once it has been taken back", () => {
      const core = newCore();
      const plugIn = core.extend().registerWith(Date, () => {
        let count = 0;
        return { width: () => ++count, print: () => `${count}` };
      });
      core.use(plugIn, { id: "a" }).register(Date, { width: () => 0 }, { replace: true, id: "b" });
      core.use([], { id: "a" }).use([], { id: "b" }).use(plugIn);
      expect(both(core, date)).to.deep.equal([1, "1"]);
    });

    it("gives each operation its own next, which another's handler may call too", () => {
      const wrapped = newCore()
        .extend()
        .registerCases("kind", ({ next }) => ({
          text: {
            width: (node) => next.width(node) + 2,
            print: (node) => `${next.print(node)}:${next.width(node)}`,
          },
        }));
      for (const set of [wrapped, wrapped.extend()]) {
        expect(both(set, text("ab"))).to.deep.equal([4, "ab:2"]);
      }
    });

    it("points to self for the next of an operation that the factory leaves out", () => {
      const printing = (pick) =>
        datesOn(newCore())
          .extend()
          .registerWith(Date, (given) => ({ print: (value) => `${pick(given).width(value)}` }));
      expect(() => printing(({ next }) => next).print(date)).to.throw(
        TypeError,
        /^dates.width: next\(\) has nothing to follow.* self\(\)/,
      );
      expect(printing(({ self }) => self).print(date)).to.equal("6");
    });

    it("lets next reach what a handler wrapped, after a reload during an await", async () => {
      const core = newCore();
      const version = (name) =>
        datesOn(core)
          .extend()
          .registerWith(Date, ({ next }) => ({
            print: async (value) => `${name} ${next.print(await value)}`,
          }));
      const pending = core.use(version("old"), { id: "dates" }).print(date);
      core.use([], { id: "dates" });
      expect([await pending, core.print(date)]).to.deep.equal(["old a date", "?"]);
    });

    it("has the child of one operation in that one's place in self, and leaves the set alone", () => {
      const core = newCore().extend();
      const print = core.print.extend().register(Date, () => "mine");
      const width = core.width.extend().register(Date, () => 9);
      expect([print(list(list(date))), width(list(list(date)))]).to.deep.equal(["mine", 9]);
      expect(both(core, list(list(date)))).to.deep.equal([0, "?"]);
    });

    it("takes a further operation, and the plug-ins that lack it", () => {
      const core = newCore();
      let seen;
      core.registerWith(Map, ({ self }) => ({ width: () => ((seen = self), 1) }));
      const depth = singledispatch().register(Object, () => 1);
      const app = operations({ ...core, depth }).use(datesOn(core));
      expect([...both(app, list(date, new Map())), app.depth(date)]).to.deep.equal([
        7,
        "a date,?",
        1,
      ]);
      expect(seen).to.equal(app);
    });

    it("finds an operation that it lacks in the set that a factory was given to", () => {
      const core = newCore();
      const { print } = operations({ print: core.print }).register(Date, { print: () => "mine" });
      const alone = singledispatch(() => "alone").use(core.print);
      expect([
        print(list(date)),
        print(list(text("too long a text"))),
        alone(list(date)),
      ]).to.deep.equal(["mine", "…", "alone"]);
    });

    it("lets each operation have its own subject", () => {
      const set = operations({ add: singledispatch({ on: 1 }), size: singledispatch() });
      set.register(Array, {
        add: (sum, items) => sum + items.length,
        size: ({ length }) => length,
      });
      expect([set.add(1, [0, 0]), set.size([0])]).to.deep.equal([3, 1]);
    });

    it("takes back by an id from an operation that the new call leaves out", () => {
      const core = newCore().register(Date, { width: () => 1, print: () => "old" }, { id: "date" });
      core.register(Date, { print: () => "new" }, { id: "date" });
      expect(both(core, date)).to.deep.equal([0, "new"]);
    });

    it("runs no factory under a signal that is aborted already", () => {
      const options = { signal: AbortSignal.abort() };
      const core = newCore()
        .registerWith(Date, expect.fail, options)
        .registerCases("kind", expect.fail, options);
      expect(both(core, date)).to.deep.equal([0, "?"]);
    });

    it("is not kept alive by its parent, its plug-ins or a signal", async () => {
      const core = newCore();
      const [dates, { signal }] = [datesOn(core), new AbortController()];
      const left = await survivors(20, () => {
        const app = core.extend().use(dates, { signal });
        both(app, list(date));
        return [app, app.print];
      });
      expect([left, signal.aborted, dates.print(date)]).to.deep.equal([0, false, "a date"]);
    });
  });

  describe(`a mistake with a set over ${entry}`, () => {
    const handlers = { width: () => 1, print: () => "changed" };
    const wider = () => operations({ ...newCore(), depth: singledispatch() });
    const mistakes = [
      [
        (set) => set.register(Date, { ...handlers, widht: String }),
        /unknown operation, "widht". The set has: width, print/,
      ],
      [(set) => set.registerWith(Date, () => ({ ...handlers, widht: String })), /"widht"/],
      [
        (set) => set.registerCases("kind", { a: handlers, b: { widht: String } }),
        /case "b" .*"widht"/,
      ],
      [
        (set) => set.registerCases("kind", () => ({ a: handlers, b: String })),
        /case "b" to be an object of handlers/,
      ],
      [(set) => set.register(Date, String), /an object of handlers, by operation, but got/],
      [(set) => set.register(Date, { ...handlers, print: undefined }), /handler for "print"/],
      [(set) => set.registerWith(Date, handlers), /a function as the factory/],
      [(set) => set.register(undefined, {}), /undefined/],
      [(set) => set.register(Date, handlers, { repalce: true }), /"repalce"/],
      [(set) => set.extend({ nmae: "a" }), /"nmae"/],
      [
        (set) => set.use([datesOn(set), wider().extend({ name: "deep" })]),
        /plug-in deep has an unknown operation, "depth"/,
      ],
      [(set) => set.use([datesOn(set), set.print]), /the plug-in is one generic/],
      [(set) => set.use({ ...datesOn(set) }), /expected a set of operations/],
      [(set) => set.print.use(datesOn(set)), /print.use\(\): the plug-in is a set of operations/],
      [
        (set) => set.use([datesOn(set), operations({ print: singledispatch({ on: 1 }) })]),
        /print.use.*"on"/,
      ],
      [(set) => operations({ ...set, use: singledispatch() }), /"use" is a method of a set/],
      [(set) => operations({ ...set, depth: String }), /a generic .*as "depth"/],
      [(set) => operations({ inner: set }), /a generic .*as "inner"/],
      [(set) => operations(set.print), /an object of generics/],
      [() => operations({}), /no operation/],
    ];
    for (const [mistake, message] of mistakes) {
      it(`is named as ${message}, and changes nothing`, () => {
        const set = newCore();
        expect(thrownBy(() => mistake(set)))
          .to.be.instanceOf(TypeError)
          .and.to.have.property("message")
          .that.matches(message);
        expect([date, { kind: "a" }].map((value) => both(set, value).join())).to.deep.equal([
          "0,?",
          "0,?",
        ]);
      });
    }

    it("in its last operation leaves the first as it was", () => {
      const set = newCore().register(Date, { print: () => "first" });
      expect(() => set.register(Date, handlers)).to.throw(DuplicateHandlerError, "print already");
      expect(both(set, date)).to.deep.equal([0, "first"]);
    });

    it("is named where a factory leaves out a handler on a later run", () => {
      let runs = 0;
      const set = newCore().registerWith(Date, () => (runs++ ? { width: () => 1 } : handlers));
      expect(() => set.extend().print(date)).to.throw("print: a factory left out its handler");
    });
  });
}
