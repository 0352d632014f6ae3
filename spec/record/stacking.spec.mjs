// `stack`, and what returns when a call is taken back.
import { expect } from "chai";
import { when } from "singledispatch";
import { survivors } from "../support/garbage.js";
import { libraries } from "../support/libraries.js";
import { runModule } from "../support/processes.js";
import { answer, date, wrapping } from "./support.js";

for (const [entry, library] of Object.entries(libraries)) {
  const { singledispatch } = library;
  const empty = () => singledispatch(() => "fallback", { name: "host" });
  const real = () => empty().register(Date, () => "real");
  const wrapper = (mark) => empty().registerWith(Date, wrapping(mark));
  const stack = true;

  describe(`a stacked call, in ${entry}`, () => {
    it("goes on top, by use and by each way to register", () => {
      const generic = real()
        .registerWith(Date, wrapping("a"), { stack })
        .use([wrapper("b"), wrapper("c")], { stack });
      expect(answer(generic)).to.equal("c(b(a(real)))");
      expect(answer(generic.register(Date, () => "top", { stack }))).to.equal("top");

      const table = empty()
        .registerCases("type", { a: () => "a" })
        .registerCases("type", (tools) => ({ a: wrapping("w")(tools) }), { stack });
      expect(answer(table, { type: "a" })).to.equal("w(a)");
    });

    it("keeps its place when it comes again under its id", () => {
      const generic = real();
      for (const id of ["a", "b", "c"]) generic.use(wrapper(id), { stack, id });
      expect(answer(generic.use(wrapper("new"), { stack, id: "b" }))).to.equal("c(new(a(real)))");
      expect(answer(generic.use([], { id: "b" }))).to.equal("c(a(real))");
    });

    it("is refused together with replace, and changes nothing", () => {
      const generic = real();
      expect(() => generic.use(wrapper("a"), { stack, replace: true })).to.throw(
        TypeError,
        "not both",
      );
      expect(generic(date)).to.equal("real");
    });
  });

  describe(`a call that replaces, in ${entry}`, () => {
    const ways = {
      signal() {
        const controller = new AbortController();
        return [{ signal: controller.signal }, () => controller.abort()];
      },
      id: (generic, id) => [{ id }, () => generic.use([], { id })],
    };
    for (const [way, lend] of Object.entries(ways)) {
      it(`hides the old handler, from next too, until its ${way} takes it back`, () => {
        const generic = real();
        const [options, takeBack] = lend(generic, "stub");
        generic.registerWith(Date, wrapping("stub"), { replace: true, ...options });
        expect(answer(generic)).to.equal("stub(fallback)");
        takeBack();
        expect(answer(generic)).to.equal("real");
      });

      it(`may be taken back by its ${way} before or after a later one`, () => {
        for (const [order, between] of [
          [[0, 1], "second"],
          [[1, 0], "first"],
        ]) {
          const generic = real();
          const takeBacks = ["first", "second"].map((name) => {
            const [options, takeBack] = lend(generic, name);
            generic.register(Date, () => name, { replace: true, ...options });
            return takeBack;
          });
          expect(order.map((at) => (takeBacks[at](), answer(generic)))).to.deep.equal([
            between,
            "real",
          ]);
        }
      });
    }
  });

  describe(`a handler that is under way, in ${entry}`, () => {
    it("reaches what it wrapped, though one signal has taken back the two calls", async () => {
      const controller = new AbortController();
      const { signal } = controller;
      const generic = empty()
        .register(Object, () => "object", { signal })
        .registerWith(
          Date,
          ({ next }) =>
            async (value) =>
              `late(${next(await value)})`,
          { signal },
        );
      const result = generic(date);
      controller.abort();
      expect([await result, generic(date)]).to.deep.equal(["late(object)", "fallback"]);
    });
  });

  describe(`a mistake in a table or a factory, in ${entry}`, () => {
    it("is refused where an instance would lose its methods", () => {
      class Cases {
        a = () => "a";
        b() {}
      }
      expect(() => empty().registerCases("type", new Cases())).to.throw(TypeError, "would lose b");
    });

    it("is named where a factory calls self on its own key, and overflows no stack", () => {
      const parent = empty().registerWith(Date, ({ self }) => {
        const first = self(date);
        return () => first;
      });
      expect(parent(date)).to.equal("fallback");
      expect(() => parent.extend()(date)).to.throw(TypeError, "has called self() on its own key");
    });
  });
}

for (const entry of ["the main entry", "the mini entry"]) {
  const empty = () => libraries[entry].singledispatch(() => "fallback");
  const always = (mark) =>
    empty().registerWith(
      when(() => true),
      wrapping(mark),
    );

  describe(`guards that accept one value, in ${entry}`, () => {
    it("go in the order of their calls, but a child's and a stacked call's go first", () => {
      const [a, b] = ["a", "b"].map(always);
      const hosts = [
        empty().use([a, b]),
        empty().use(a).extend().use(b),
        empty().use([a, b], { stack: true }),
      ];
      expect(hosts.map((host) => answer(host))).to.deep.equal([
        "a(b(fallback))",
        "b(a(fallback))",
        "b(a(fallback))",
      ]);
    });

    it("leave only the new version after a reload, of a plug-in that has copied from its user too", async () => {
      const core = empty();
      let version = 0;
      const left = await survivors(
        5,
        () => {
          const name = `version ${++version}`;
          const handler = () => name;
          const child = core.extend().register(
            when(Date, () => true),
            handler,
          );
          expect(core.use(empty().use(child), { id: "p" })(date)).to.equal(name);
          return handler;
        },
        1,
      );
      expect([left, core(date)]).to.deep.equal([1, "version 5"]);
    });
  });
}

describe("the record", () => {
  const jobs = {
    "an id whose key was unregistered":
      'generic.register(Date, String, { id: "id " + n }).unregister(Date)',
    "a symbol tag of a dropped child":
      'generic.extend().registerCases("type", { [Symbol()]: String })({})',
  };
  for (const [name, job] of Object.entries(jobs)) {
    it(`keeps nothing for ${name}`, () => {
      const program = `import { singledispatch } from "singledispatch";
        const generic = singledispatch(String);
        async function heapAfter(from, to) {
          for (let n = from; n < to; n++) ${job};
          await new Promise(setImmediate);
          gc();
          return process.memoryUsage().heapUsed;
        }
        const before = await heapAfter(0, 5000);
        console.log(((await heapAfter(5000, 55_000)) - before) / 50_000);`;
      expect(Number(runModule(program, ["--expose-gc"])), "bytes for each").to.be.below(16);
    });
  }
});
