// The law of reloads by example, and what a handler sees if it is removed while it runs.
import { expect } from "chai";
import { survivors } from "../support/garbage.js";
import { libraries } from "../support/libraries.js";
import { answer, date, wrapping } from "./support.js";

for (const [entry, library] of Object.entries(libraries)) {
  const { singledispatch, DuplicateHandlerError, when } = library;
  const empty = () => singledispatch(() => "fallback");

  describe(`a module that runs again, in ${entry}`, () => {
    it("applies its wrapper once, however often it runs", () => {
      const price = singledispatch((n) => n);
      const twice =
        ({ next }) =>
        (n) =>
          2 * next(n);
      const prices = [1, 2, 3, 4].map(() =>
        answer(price.use(price.extend().registerWith(Number, twice), { id: "tax" }), 10),
      );
      expect(prices).to.deep.equal([20, 20, 20, 20]);
    });

    if (when) {
      it("keeps its turn among plug-ins that share its factory", () => {
        const [core, log] = [empty(), wrapping("log")];
        const first = empty().registerWith(Date, log).extend().registerWith(Date, wrapping("w"));
        const second = () => empty().prefer(Object, Date).registerWith(Date, log);
        core.use(first, { id: "first" }).use(second(), { id: "second" });
        core.use(core.extend().registerWith(Date, log).use(first), { id: "third" });
        const fresh = answer(core);
        expect(answer(core.use(second(), { id: "second" }))).to.equal(fresh);
      });
    }

    it("brings a new version of what two plug-ins are built on", () => {
      const core = empty();
      for (const version of ["old", "new", "newer"]) {
        const base = core.extend().register([Date, Map], () => version);
        core.use(base.extend().registerWith(Date, wrapping("p")), { id: "p" });
        core.use(base.extend().registerWith(Map, wrapping("q")), { id: "q" });
        expect([answer(core), answer(core, new Map())]).to.deep.equal([
          `p(${version})`,
          `q(${version})`,
        ]);
      }
    });

    it("is still refused beside a call that has no id, or that shared no handler for the key", () => {
      const [dates, maps] = [Date, Map].map((key) => empty().register(key, () => "old"));
      const edited = empty().register(Date, () => "new");
      const hosts = [
        empty().use(dates, { id: "p" }).use(dates),
        empty().use(maps, { id: "p" }).use([maps, dates], { id: "q" }),
      ];
      for (const host of hosts) {
        expect(() => host.use(edited, { id: "p" })).to.throw(DuplicateHandlerError);
        expect(answer(host)).to.equal("old");
      }
    });

    it("keeps a shared wrapper over its own handler, through a preset too", () => {
      const core = empty();
      const logging = core.extend().registerWith(Date, wrapping("logged"));
      for (const version of ["old", "new"]) {
        const dates = core.extend().register(Date, () => version);
        const preset = core.extend().use(dates.extend().use(logging));
        expect(answer(core.use(preset, { id: "preset" }))).to.equal(`logged(${version})`);
      }
    });

    it("may put two shared wrappers in another order", () => {
      const core = empty();
      const [a, b] = ["a", "b"].map((mark) => core.extend().registerWith(Date, wrapping(mark)));
      const load = (low, high) => core.use(core.extend().use(low).extend().use(high), { id: "p" });
      expect([answer(load(a, b)), answer(load(b, a))]).to.deep.equal([
        "b(a(fallback))",
        "a(b(fallback))",
      ]);
    });

    it("keeps only its last version alive", async () => {
      const core = empty();
      const left = await survivors(
        200,
        () => {
          const factory = wrapping("p");
          answer(core.use(core.extend().registerWith(Date, factory), { id: "p" }));
          return factory;
        },
        1,
      );
      expect([left, core(date)]).to.deep.equal([1, "p(fallback)"]);
    });

    it("is not kept alive by a wrapper that stays, or that it brought from a module which stays", async () => {
      const shared = empty().registerWith(Map, wrapping("shared"));
      const host = empty().registerWith(TypeError, wrapping("stays"));
      const left = await survivors(1, () => {
        const handler = () => "old";
        host.use(shared.extend().register([Error, Object], handler), { id: "p" });
        expect([answer(host, new TypeError()), answer(host, new Map())].join()).to.equal(
          "stays(old),shared(old)",
        );
        host.use([], { id: "p" });
        return handler;
      });
      expect([left, shared(new Map())]).to.deep.equal([0, "shared(fallback)"]);
    });

    it("does not run again a factory that it shares with its earlier self", () => {
      let runs = 0;
      const shared = empty().registerWith(Date, () => (runs++, String));
      const host = empty();
      for (let count = 0; count < 3; count++) host.use(shared.extend(), { id: "p" })(date);
      expect(runs).to.equal(2);
    });

    if (when) {
      const over = (limit) => [when(Number, (n) => n > limit), () => `over ${limit}`];

      it("has its guards where its earlier guards were, even if it had none", () => {
        const host = empty()
          .use([], { id: "first" })
          .register(...over(10), { id: "second" });
        for (const limit of [100, 200]) {
          expect(answer(host.register(...over(limit), { id: "first" }), 500)).to.equal(
            `over ${limit}`,
          );
        }
      });

      it("may turn round a preference, which other plug-ins may have from it too", () => {
        const core = empty()
          .register(Error, () => "Error")
          .register(Object, () => "Object");
        const load = (...order) => {
          const base = core.extend().prefer(...order);
          for (const id of ["p", "q"]) core.use(base.extend(), { id });
          return answer(core, new Error());
        };
        const results = [
          load(Object, Error),
          load(Error, Object),
          load(Object),
          load(Error, Object),
        ];
        expect(results).to.deep.equal(["Object", "Error", "Object", "Error"]);
      });
    } else {
      it("may move its table to another field", () => {
        const table = (field) => [field, { a: () => field }];
        const value = { type: "a", kind: "a" };
        const ways = [
          (core, field) => core.registerCases(...table(field), { id: "p" }),
          (core, field) => core.use(core.extend().registerCases(...table(field)), { id: "p" }),
          (core, field) => {
            const base = core.extend().registerCases(...table(field));
            return core.use(base, { id: "p" }).use(base, { id: "q" });
          },
        ];
        for (const load of ways) {
          const core = empty();
          const fields = ["type", "kind", "type"];
          expect(fields.map((field) => answer(load(core, field), value))).to.deep.equal(fields);
          expect(() => core.registerCases(...table("kind"), { id: "other" })).to.throw(
            "a second field",
          );
        }
      });

      it("may have another field than a table that was aborted", () => {
        const controller = new AbortController();
        const { signal } = controller;
        const generic = empty().registerCases("type", { a: String }, { signal });
        controller.abort();
        generic.registerCases("kind", { a: () => "kind" });
        expect(answer(generic, { kind: "a" })).to.equal("kind");
      });
    }
  });

  describe(`a wrapper that is removed during an await, in ${entry}`, () => {
    const waiting =
      (mark) =>
      ({ next }) =>
      async (value) =>
        `${mark}(${await next(await value)})`;
    const counting = (version) => () => {
      let calls = 0;
      return () => `${version} ${++calls}`;
    };
    const removals = {
      "its id": (host, plugIn) => host.use(plugIn("new"), { id: "p" }),
      "its signal": (_host, _plugIn, controller) => controller.abort(),
      replace: (host, plugIn) => host.use(plugIn("new"), { replace: true }),
      ...(when && { unregister: (host) => host.unregister([Error, TypeError]) }),
    };
    for (const [way, remove] of Object.entries(removals)) {
      for (const key of [TypeError, Error]) {
        it(`reaches the handler for ${key.name} that it wrapped, after ${way}`, async () => {
          const plugIn = (version) =>
            empty()
              .registerWith(key, counting(version))
              .extend()
              .registerWith(TypeError, waiting("low"))
              .extend()
              .registerWith(TypeError, waiting("high"));
          const controller = new AbortController();
          const host = empty().use(plugIn("old"), { id: "p", signal: controller.signal });
          const callers = [host, host.extend()];
          for (const one of callers) await one(new TypeError());
          const results = callers.map((one) => one(new TypeError()));
          remove(host, plugIn, controller);
          expect(await Promise.all(results)).to.deep.equal(Array(2).fill("high(low(old 2))"));
        });
      }
    }

    it("reaches what another call has added between it and its own handler", async () => {
      const base = empty().register(Error, () => "base");
      const host = empty().use(base.extend().registerWith(Error, wrapping("other")));
      host.use(base.extend().registerWith(TypeError, waiting("late")), { id: "p" });
      const result = host(new TypeError());
      host.use([], { id: "p" });
      expect(await result).to.equal("late(other(base))");
    });

    if (when) {
      it("follows the preferences that came with it", async () => {
        const plugIn = empty().registerWith(Error, waiting("first")).prefer(Error);
        const host = empty()
          .register(TypeError, () => "TypeError")
          .use(plugIn, { id: "p" });
        const result = host(new TypeError());
        host.use([], { id: "p" });
        expect(await result).to.equal("first(TypeError)");
      });

      it("leaves the generic's own preferences as they were", async () => {
        const plugIn = empty().registerWith(Error, waiting("first")).prefer(Error);
        const host = empty()
          .register(TypeError, () => "TypeError")
          .use(plugIn);
        const result = host(new TypeError());
        host.register(Error, () => "Error", { replace: true });
        expect(await result).to.equal("first(TypeError)");
        expect(answer(host.register(Date, String), new TypeError())).to.equal("Error");
      });
    }
  });

  describe(`a tag that changes as it is read, in ${entry}`, () => {
    const fickle = (...tags) => ({
      get type() {
        return tags.length > 1 ? tags.shift() : tags[0];
      },
    });

    it("is dispatched on as it was first read", () => {
      const generic = singledispatch().registerCases("type", { a: () => "a" });
      expect(() => generic(fickle("unknown", "a"))).to.throw(library.NoHandlerError);
      const wrapped = generic.extend().registerCases("type", ({ next }) => ({ a: next }));
      expect(() => wrapped(fickle("a", "unknown", "a"))).to.throw(library.NoHandlerError);
    });
  });
}
