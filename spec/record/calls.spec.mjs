// What the laws leave to examples, in both entry points.
import { expect } from "chai";
import { Animal, Dog } from "../support/animals.js";
import { survivors } from "../support/garbage.js";
import { thrownBy } from "../support/heat.js";
import { libraries } from "../support/libraries.js";
import { answer, date, wrapping } from "./support.js";

for (const [entry, { singledispatch, DuplicateHandlerError }] of Object.entries(libraries)) {
  const empty = (name = "host") => singledispatch(() => "fallback", { name });
  const dated = (name) => empty(name).register(Date, () => name);

  describe(`plug-ins that share a handler, in ${entry}`, () => {
    it("keep an override on top, whether it comes before its preset or after", () => {
      const iso = dated("iso");
      const preset = dated("defaults").extend().use(iso);
      const hosts = [empty().use(iso).use(preset), empty().use(preset).use(iso)];
      expect(hosts.map((host) => answer(host))).to.deep.equal(["iso", "iso"]);
    });

    it("keep it until the last of them is taken back", () => {
      const dates = dated("dates");
      const [a, b] = [new AbortController(), new AbortController()];
      const host = empty()
        .use(empty().use(dates), { signal: a.signal })
        .use(empty().use(dates), { signal: b.signal });
      a.abort();
      expect(answer(host)).to.equal("dates");
      b.abort();
      expect(answer(host)).to.equal("fallback");
    });

    it("both stay when the preset that joined them is taken back", () => {
      const [low, high] = ["low", "high"].map((mark) => empty().registerWith(Date, wrapping(mark)));
      for (const [first, last] of [
        [low, high],
        [high, low],
      ]) {
        const controller = new AbortController();
        const preset = empty().use(low).extend().use(high);
        const host = empty().use(first).use(preset, { signal: controller.signal }).use(last);
        controller.abort();
        expect(answer(host)).to.be.oneOf(["high(low(fallback))", "low(high(fallback))"]);
      }
    });

    it("run a factory once that each has registered by itself, or that a child adds again", () => {
      const logged = wrapping("logged");
      const make = () => empty().registerWith(Date, logged);
      const twice = make().extend().registerWith(Date, logged);
      expect(answer(empty().use(make()).extend().use(make()))).to.equal("logged(fallback)");
      expect(answer(empty().use(make()).use(twice))).to.equal("logged(fallback)");
    });

    it("keep the parent's order, where a child's plug-in has the opposite one", () => {
      const [a, b] = ["a", "b"].map((mark) => empty().registerWith(Date, wrapping(mark)));
      const [ab, ba] = [empty().use(b).extend().use(a), empty().use(a).extend().use(b)];
      expect(() => empty().use(ab).use(ba)).to.throw(DuplicateHandlerError);
      expect(answer(empty().use(ab).extend().use(ba))).to.equal("a(b(fallback))");
      expect(answer(empty().use(ab).use(ba, { replace: true }))).to.equal("b(a(fallback))");
    });

    it("leave a child's own handler on top of its parent's plug-in, unless told to replace it", () => {
      const plugIn = dated("theirs");
      const controller = new AbortController();
      const parent = empty().use(plugIn, { signal: controller.signal });
      const child = parent.extend().register(Date, () => "mine");
      expect(answer(child.use(plugIn))).to.equal("mine");
      controller.abort();
      expect(answer(child)).to.equal("mine");
      expect(answer(child.use(plugIn, { replace: true }))).to.equal("theirs");
    });

    it("run a factory once that two children of one generic bring to it", () => {
      const logged = wrapping("logged");
      const core = empty();
      const [p, q] = [1, 2].map(() => core.extend().registerWith(Date, logged));
      expect(answer(core.use(p).use(q))).to.equal("logged(fallback)");
      expect(answer(core.use(core.extend().registerWith(Date, logged)))).to.equal(
        "logged(fallback)",
      );
    });

    it("take one factory for other keys as another handler", () => {
      const log = wrapping("log");
      const [p, q] = [[Error, TypeError], TypeError].map((key) => empty().registerWith(key, log));
      expect(() => empty().use([p, q])).to.throw(DuplicateHandlerError);
      const stacked = empty().use([p, q], { stack: true });
      expect(answer(stacked, new TypeError())).to.equal("log(log(fallback))");
    });

    it("still refuse a second handler in a child that its parent uses", () => {
      const changes = [
        (p) => p.register(Date, () => "b"),
        (p) => p.registerWith(Date, wrapping("b")),
        (p) => p.use(dated("b")),
      ];
      for (const first of [(p) => p.register(Date, () => "a"), (p) => p.use(dated("a"))]) {
        for (const install of [
          (core, p) => core.use(p),
          (core, p) => core.use(core.extend().use(p)),
        ]) {
          const core = empty();
          const p = first(core.extend());
          install(core, p);
          for (const change of changes) expect(() => change(p)).to.throw(DuplicateHandlerError);
          expect([answer(p), answer(core)]).to.deep.equal(["a", "a"]);
        }
      }
    });

    it("say to stack a child that wraps a case, and not to replace the case", () => {
      const render = dated("render");
      const safe = render.extend({ name: "safe" }).registerWith(Date, wrapping("safe"));
      expect(thrownBy(() => render.use(safe)).message)
        .to.include("{ stack: true }")
        .and.not.include("replace");
      expect(answer(render.use(safe, { stack: true }))).to.equal("safe(render)");
    });
  });

  describe(`the order in which stacks merge, in ${entry}`, () => {
    // Each stack is written top first, and goes into a child of the generic that has those before it.
    const orders = {
      "a b": "ba",
      "ab xa": "xab",
      "ab xb": "xab",
      "ab ax": "axb",
      "ab bx": "abx",
      "bac ax": "baxc",
      "abc axc": "axbc",
      "ab x a": "xab",
      "ab x b": "xab",
      "ab ba": "ab",
      "abc ca": "abc",
      "abc cxa": "abcx",
    };
    for (const [stacks, expected] of Object.entries(orders)) {
      it(`keeps each one's own, with new handlers as high as that allows: ${stacks}`, () => {
        const wrappers = Object.fromEntries(
          [..."abcx"].map((mark) => [mark, empty().registerWith(Date, wrapping(mark))]),
        );
        const stacked = (plugIns) => plugIns.reduce((low, one) => low.extend().use(one), empty());
        const plugIns = stacks
          .split(" ")
          .map((marks) => stacked([...marks].reverse().map((mark) => wrappers[mark])));
        expect(answer(stacked(plugIns)).replace(/fallback|[()]/g, "")).to.equal(expected);
      });
    }
  });

  describe(`a list of plug-ins, in ${entry}`, () => {
    const mapped = empty().register(Map, () => "map");
    const both = (generic) => [answer(generic), answer(generic, new Map())];

    it("is one call, under one id or signal", () => {
      const controller = new AbortController();
      const generic = empty().use([dated("date"), mapped], { signal: controller.signal });
      expect(both(generic)).to.deep.equal(["date", "map"]);
      controller.abort();
      expect(both(generic)).to.deep.equal(["fallback", "fallback"]);
      generic.use([dated("old"), mapped], { id: "all" }).use([dated("new")], { id: "all" });
      expect(both(generic)).to.deep.equal(["new", "fallback"]);
    });

    it("brings nothing if it is empty, and so takes back what its id had", () => {
      const generic = dated("date").use([mapped], { id: "all" });
      expect(both(generic.use([]))).to.deep.equal(["date", "map"]);
      expect(both(generic.use([], { id: "all" }))).to.deep.equal(["date", "fallback"]);
    });

    it("changes nothing if a member is refused", () => {
      let runs = 0;
      const faulty = empty().registerWith(Set, () => (runs++ ? JSON.parse("{") : String));
      const generic = empty().use(dated("earlier"), { id: "all" });
      const lists = new Map([
        [[mapped, dated("a"), dated("b")], DuplicateHandlerError],
        [[mapped, faulty], SyntaxError],
        [[mapped, undefined], TypeError],
        [[mapped, [dated("a")]], TypeError],
        [[mapped, singledispatch({ on: 1 })], TypeError],
      ]);
      for (const [list, error] of lists) {
        expect(() => generic.use(list, { id: "all" })).to.throw(error);
      }
      expect(both(generic)).to.deep.equal(["earlier", "fallback"]);
    });

    it("lets a later member replace an earlier one, if it is told to", () => {
      expect(answer(dated("own").use([dated("a"), dated("b")], { replace: true }))).to.equal("b");
    });
  });

  describe(`a signal, in ${entry}`, () => {
    it("leaves a handler that another call has registered too", () => {
      const controller = new AbortController();
      const { signal } = controller;
      const handler = () => "handler";
      const generics = [
        empty().register(Date, handler, { signal }).register(Date, handler),
        empty().register(Date, handler).register(Date, handler, { signal, replace: true }),
      ];
      controller.abort();
      expect(generics.map((generic) => answer(generic))).to.deep.equal(["handler", "handler"]);
    });

    it("brings back a handler that its call had replaced", () => {
      const controller = new AbortController();
      const generic = dated("old").use(dated("new"), { signal: controller.signal, replace: true });
      expect(answer(generic)).to.equal("new");
      controller.abort();
      expect(answer(generic)).to.equal("old");
    });

    it("is refused without its braces, which the message shows", () => {
      const generic = empty();
      const { signal } = new AbortController();
      expect(() => generic.register(Date, String, signal)).to.throw(TypeError, "{ signal }");
      expect(() => generic.use(dated("dates"), signal)).to.throw(TypeError, "{ signal }");
      expect(generic(date)).to.equal("fallback");
    });

    it("takes nothing back for an event that is sent while it is live", () => {
      const controller = new AbortController();
      const generic = empty().use(dated("dates"), { signal: controller.signal });
      controller.signal.dispatchEvent(new Event("abort"));
      expect(answer(generic)).to.equal("dates");
      controller.abort();
      expect(answer(generic)).to.equal("fallback");
    });

    it("lets a handler that is under way reach what is still below it", async () => {
      const controller = new AbortController();
      const low = dated("low");
      const high = low.extend().registerWith(Date, ({ next }) => async (value) => {
        controller.abort();
        return `high(${next(await value)})`;
      });
      const host = empty().use(high, { signal: controller.signal }).use(low);
      expect([await host(date), host(date)]).to.deep.equal(["high(low)", "low"]);
    });

    it("lets go of its handlers once it is aborted, with no further call", async () => {
      const generic = empty();
      const left = await survivors(1, () => {
        const controller = new AbortController();
        const handler = () => "handler";
        answer(generic.register(Date, handler, { signal: controller.signal }));
        controller.abort();
        return handler;
      });
      expect([left, generic(date)]).to.deep.equal([0, "fallback"]);
    });

    it("keeps neither a plug-in that has been used, nor those of its handlers that were replaced", async () => {
      const { signal } = new AbortController();
      const host = empty();
      const kept = () => "kept";
      const left = await survivors(1, () => {
        const handler = () => "replaced";
        const plugIn = empty().register(Date, handler).register(Map, kept);
        host.use(plugIn, { signal }).register(Date, kept, { replace: true });
        return [plugIn, handler];
      });
      expect([left, host(new Map()), signal.aborted]).to.deep.equal([0, "kept", false]);
    });
  });

  describe(`an id, in ${entry}`, () => {
    it("takes back all that the earlier call brought, whichever method made it", () => {
      const id = "module";
      const generic = empty().register([Date, Animal], () => "first", { id });
      generic.registerWith(Dog, wrapping("second"), { id });
      expect([date, new Dog()].map(generic)).to.deep.equal(["fallback", "second(fallback)"]);
      generic.registerCases("type", { a: () => "third" }, { id });
      expect([new Dog(), { type: "a" }].map(generic)).to.deep.equal(["fallback", "third"]);
      generic.use(dated("fourth"), { id });
      expect([{ type: "a" }, date].map(generic)).to.deep.equal(["fallback", "fourth"]);
      expect(generic.registerCases("type", {}, { id })(date)).to.equal("fallback");
    });

    it("leaves the earlier call if the new one is refused", () => {
      const generic = dated("other").register(Dog, () => "earlier", { id: "" });
      const refused = [
        () => generic.register([Dog, Date], String, { id: "" }),
        () => generic.registerWith(Dog, () => JSON.parse("{"), { id: "" }),
        () => generic.register(Dog, String, { id: 0 }),
      ];
      for (const call of refused) expect(call).to.throw();
      expect(answer(generic, new Dog())).to.equal("earlier");
    });

    it("belongs to one generic, and is not taken back by the earlier call's signal", () => {
      const controller = new AbortController();
      const parent = empty().register(Date, () => "old", { id: "a", signal: controller.signal });
      const child = parent.extend().registerWith(Date, wrapping("child"), { id: "a" });
      parent.register(Date, () => "new", { id: "a" });
      controller.abort();
      expect(answer(child)).to.equal("child(new)");
    });
  });

  describe(`a factory, in ${entry}`, () => {
    it("is told that next has nothing to follow until it has returned, and is not recorded", () => {
      const host = dated("base").extend();
      const early = ({ next }) => next(date);
      for (const call of [
        () => host.registerWith(Date, early),
        () => host.registerCases("kind", early),
      ]) {
        expect(call).to.throw(TypeError, "base: next() has nothing to follow");
      }
      expect(answer(host)).to.equal("base");
    });

    it("is told that it has made a promise, if it is async", () => {
      const table = async () => ({ a: () => "a" });
      expect(() => empty().registerCases("kind", table)).to.throw(TypeError, "this Promise");
      expect(() => empty().registerWith(Date, table)).to.throw(TypeError, "got Promise");
    });
  });

  describe(`a table, in ${entry}`, () => {
    it("registers nothing if it is empty, from a factory too", () => {
      const generic = empty();
      for (const table of [{}, Object.create(null), () => ({})]) generic.registerCases("a", table);
      expect(generic.registerCases("b", { x: () => "x" })({ b: "x" })).to.equal("x");
    });

    it("reads its field by that name, whatever the library calls its own", () => {
      for (const field of ["tag", "type", "kind", "field", "member", "stack"]) {
        const generic = empty().registerCases(field, { a: () => "a" });
        expect(answer(generic, { [field]: "a" })).to.equal("a");
      }
    });

    it("matches a boolean by its name", () => {
      const generic = empty().registerCases("ok", { true: () => "yes", false: () => "no" });
      const results = [true, "true", false, "false", 1, 0].map((ok) => answer(generic, { ok }));
      expect(results.join()).to.equal("yes,yes,no,no,fallback,fallback");
    });
  });

  describe(`a function with members of its own, in ${entry}`, () => {
    const disguises = {
      "apply and call": (target) => Object.assign(target, { apply: String, call: String }),
      "no prototype": (target) => Object.setPrototypeOf(target, null),
      "an answer to every name": (target) => new Proxy(target, { get: () => String }),
    };
    for (const [members, disguise] of Object.entries(disguises)) {
      it(`is itself what runs, with ${members}`, () => {
        const echo = (name) =>
          disguise(function (...args) {
            return [name, this, ...args].join();
          });
        const generic = singledispatch(echo("fallback"))
          .register(Number, echo("handler"))
          .registerWith(String, () => echo("made"));
        const all = (value) => [1, "a", true].map((one) => generic.call(value, one, 2)).join(" ");
        expect(answer(all, "it")).to.equal("handler,it,1,2 made,it,a,2 fallback,it,true,2");
      });
    }
  });
}
