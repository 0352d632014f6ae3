// A set is right through any one of its operations: its child, its use alone, or its new name.
import { expect } from "chai";
import fc from "fast-check";
import { isAllowed, pick } from "../record/graphs.js";
import { date } from "../record/support.js";
import { HOT } from "../support/heat.js";
import { libraries, operationsFor } from "../support/libraries.js";
import { propertySettings } from "../support/processes.js";

const NAMES = ["a", "b", "c"];
const KEYS = [Date, Map, Number, Object];
const VALUES = [date, new Map(), 1, {}, "text"];
const byName = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));

const step = fc.record({
  kind: fc.constantFrom("extend", "factory", "factory", "factory", "plain", "around", "use"),
  given: fc.subarray(NAMES, { minLength: 1 }),
  a: fc.nat(60),
  b: fc.nat(60),
});
const steps = (maxLength) => fc.array(step, { minLength: 1, maxLength, size: "max" });

/** Its handlers share a counter, and each calls a sibling and then what it wraps. */
const factoryFor =
  (mark, { given, a, b }) =>
  ({ self, next }) => {
    let calls = 0;
    return byName(given, (name) => (value, depth) => {
      const sibling = depth ? self[pick(NAMES, a)](pick(VALUES, b + depth), depth - 1) : "";
      return `${mark}${name}${++calls}(${sibling} ${next[name](value, 0)})`;
    });
  };
const surrounding =
  (mark) =>
  (next) =>
  (...args) =>
    `${mark}[${next(...args)}]`;

for (const [entry, { singledispatch }] of Object.entries(libraries)) {
  const operations = await operationsFor(entry);

  function build(plan) {
    const sets = [operations(byName(NAMES, (name) => singledispatch(() => name)))];
    plan.forEach((one, time) => {
      const [set, key, options] = [sets.at(-1), pick(KEYS, one.a + one.b), { stack: true }];
      const actions = {
        extend: () => sets.push(pick(sets, one.a).extend()),
        factory: () => set.registerWith(key, factoryFor(time, one), options),
        plain: () =>
          set.register(
            key,
            byName(one.given, () => () => `h${time}`),
            options,
          ),
        around: () => set.around(surrounding(time)),
        use: () => set.use(pick(sets, one.a), options),
      };
      isAllowed(actions[one.kind]);
    });
    return sets.at(-1);
  }

  describe(`a child of one operation, on random sets over ${entry}`, () => {
    it("answers as that operation does in a child of the whole set", function () {
      this.timeout(0);
      const property = fc.property(
        steps(12),
        steps(4),
        fc.constantFrom(...NAMES),
        fc.nat(9),
        (plan, changes, name, heat) => {
          const children = [build(plan)[name].extend(), build(plan).extend()[name]];
          const [alone, inSet] = children.map((first) => {
            let child = first;
            changes.forEach(({ kind, a }, time) => {
              if (kind === "extend") child = child.extend();
              else if (kind === "around") child.around(surrounding(`own${time}`));
              else {
                const wrap =
                  ({ next }) =>
                  (value, depth) =>
                    `own${time}(${next(value, depth)})`;
                child.registerWith(pick(KEYS, a), wrap, { stack: true });
              }
            });
            return Array.from({ length: heat ? 10 : HOT }, (_, at) => child(pick(VALUES, at), 2));
          });
          expect(alone).to.deep.equal(inSet);
        },
      );
      fc.assert(property, propertySettings(400));
    });
  });

  describe(`one operation of a set over ${entry}`, () => {
    const newCore = () =>
      operations({ print: singledispatch(() => "?"), width: singledispatch(() => 0) }).registerWith(
        Array,
        ({ self }) => {
          const widths = new Map();
          return {
            width: (items) => widths.set(items, self.print(items[0]).length).get(items),
            print: (items) => (self.width(items), `${widths.get(items)} wide`),
          };
        },
      );
    const moneyFor = (core) =>
      core.extend().registerWith(Number, ({ self }) => ({
        width: () => 6,
        print: (n) => `${n}`.padStart(self.width(n), "$"),
      }));

    it("has a child whose override holds through a sibling, from one run of the factory", () => {
      const core = newCore();
      const child = core.print.extend().register(Date, () => "a date");
      expect([child([date]), core.print([date])]).to.deep.equal(["6 wide", "1 wide"]);
    });

    it("brings its siblings' handlers to a child that uses it alone, and takes them back", () => {
      const core = newCore();
      const child = core.print.extend().use(moneyFor(core).print, { id: "money" });
      expect([child(1), child([1]), core.width(1)]).to.deep.equal(["$$$$$1", "6 wide", 0]);
      expect(child.use([], { id: "money" })([1])).to.equal("1 wide");
    });

    it("does so for a generic that is no part of any set", () => {
      expect(singledispatch().use(moneyFor(newCore()).print)(1)).to.equal("$$$$$1");
    });

    it("is refused by an operation of a whole set, whose siblings would not get theirs", () => {
      const core = newCore();
      const app = core.extend();
      expect(() => app.print.use(moneyFor(core).print)).to.throw(
        TypeError,
        'its operation "width"',
      );
      expect(app.print(1)).to.equal("?");
    });

    it("is found by its siblings under a new name, or when it is left out", () => {
      const core = newCore();
      const renamed = operations({ show: core.print, width: core.width }).register(Date, {
        show: () => "a date",
      });
      const alone = operations({ print: core.print }).register(Date, { print: () => "a date" });
      expect([renamed.width([date]), renamed.show([date]), alone.print([date])]).to.deep.equal([
        6,
        "6 wide",
        "6 wide",
      ]);
    });

    it("is refused under two new names", () => {
      const { print } = newCore();
      expect(() => operations({ one: print, other: print })).to.throw(
        TypeError,
        "could not tell which to call",
      );
    });

    it("is wrapped with all the others by one around, which is given its name", () => {
      const calls = [];
      const app = newCore().extend({ name: "app" });
      expect(app.around((next, name) => (value) => (calls.push(name), next(value)))).to.equal(app);
      app.print([date]);
      expect(calls).to.deep.equal(["print", "width", "print"]);
    });

    it("refuses handlers that are an instance's methods", () => {
      class Handlers {
        print = () => "printed";
        width() {}
      }
      expect(() => newCore().register(Date, new Handlers())).to.throw(
        TypeError,
        "would lose width",
      );
    });

    if (entry.includes("main")) {
      it("has a registry of all that it answers to", () => {
        const money = moneyFor(newCore());
        expect([...money.print.extend().registry.keys()]).to.deep.equal([Array, Number]);
      });
    }
  });
}
