import { expect } from "chai";
import fc from "fast-check";
import { HOT } from "../support/heat.js";
import { withSets } from "../operations/as-generics.js";
import { libraries, operationsFor } from "../support/libraries.js";
import { survivors } from "../support/garbage.js";
import { propertySettings } from "../support/processes.js";
import {
  addTo,
  answers,
  buildGraph,
  empty,
  graphPlan,
  isAllowed,
  MODES,
  pick,
  withoutOrderOfWrappers,
} from "./graphs.js";
import { Program, programPlan, thatStarts } from "./modules.js";

const settings = propertySettings(1200);

/** Holds two generics to the same answers: on their first calls, and now and then when hot too. */
function expectAlike(actual, expected, isHot, view = String) {
  const wanted = answers(expected).map(view);
  expect(answers(actual).map(view)).to.deep.equal(wanted);
  if (isHot) expect(answers(actual, HOT).map(view)).to.deep.equal(wanted);
}

const calls = fc.array(
  fc.record({
    kind: fc.constantFrom("register", "wrap", "wrap", "cases", "use", "use", "around"),
    a: fc.nat(60),
    b: fc.nat(60),
    mode: fc.constantFrom(...MODES, { stack: true }, { replace: true }),
    way: fc.constantFrom("stays", "stays", "signal", "id"),
  }),
  { minLength: 2, maxLength: 10 },
);

describe("the two entry points, on random graphs of plug-ins", () => {
  it("give the same answers", function () {
    this.timeout(0);
    const property = fc.property(graphPlan, ([first, ...others]) => {
      const simple = [{ ...first, a: 1 }, ...others];
      const [main, mini] = Object.values(libraries).map((library) =>
        buildGraph(library, simple).map((generic) => answers(generic)),
      );
      expect(mini).to.deep.equal(main);
    });
    fc.assert(property, settings);
  });
});

/** Each entry point's generics, and sets of those in the source. */
const { protocol, when } = libraries["the main entry"];
const subjects = {
  ...libraries,
  "the mini entry, with the main entry's keys": { ...libraries["the mini entry"], protocol, when },
};
for (const entry of ["the main entry", "the mini entry"]) {
  subjects[`sets over ${entry}`] = withSets(libraries[entry], await operationsFor(entry));
}

for (const [entry, library] of Object.entries(subjects)) {
  /** Runs a law on a graph, two of its generics, and a maker of the generic that uses them. */
  function holdLaw(law) {
    const property = fc.property(graphPlan, fc.nat(), fc.nat(), fc.nat(), (plan, a, b, c) => {
      const generics = buildGraph(library, plan);
      const [p, q, base] = [a, b, c].map((at) => pick(generics, at));
      // Half the users are children of something, which may be an ancestor of the plug-ins too.
      const isChild = c % 2 === 1;
      const user = () => (isChild ? base.extend() : empty(library));
      law({ p, q, user, isHot: c % 10 < 2 });
    });
    fc.assert(property, settings);
  }

  describe(`plug-ins in ${entry}, on random graphs`, function () {
    this.timeout(0);

    it("are faithful: an empty generic that uses one answers as it does", () => {
      holdLaw(({ p, isHot }) => {
        expectAlike(empty(library).use(p), p, isHot);
        // So does an empty child of one of its ancestors.
        for (const child of (p.ancestors ?? []).map((ancestor) => ancestor.extend())) {
          expectAlike(child.use(p), p, isHot);
        }
      });
    });

    it("are free of order: either order gives the same answers, or both are refused", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const [one, other] = [user(), user()];
        const isJoined = isAllowed(() => one.use(p).use(q));
        expect(isAllowed(() => other.use(q).use(p))).to.equal(isJoined);
        if (isJoined) expectAlike(one, other, isHot, withoutOrderOfWrappers);
      });
    });

    it("are the same in a child, where both may be used in one generic", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const both = user();
        if (isAllowed(() => both.use(p).use(q))) {
          expectAlike(user().use(p).extend().use(q), both, isHot);
        }
      });
    });

    it("are taken back alone, here or in a child", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const ways = [
          (options) => user().use(p, options).use(q),
          (options) => user().use(q).use(p, options),
          (options) => user().use(p, options).extend().use(q),
          (options) => user().use(q).extend().use(p, options),
        ];
        for (const way of ways) {
          const controller = new AbortController();
          const { signal } = controller;
          let generic;
          if (!isAllowed(() => (generic = way({ signal })))) continue;
          answers(generic, isHot ? HOT : 0);
          controller.abort();
          expectAlike(generic, user().use(q), isHot);
        }
      });
    });

    it("leave no trace: once a call is taken back, the generic answers as if it had never been made", () => {
      let compared = 0;
      const property = fc.property(graphPlan, calls, fc.nat(), (plan, steps, c) => {
        const graph = buildGraph(library, plan);
        const user = () => (c % 2 ? pick(graph, c >> 1).extend() : empty(library));
        const [generic, expected] = [user(), user()];
        const controller = new AbortController();
        const make = (one, step, at, more) =>
          isAllowed(() =>
            addTo(one, { ...step, b: 0 }, `c${at}`, { ...step.mode, ...more }, graph),
          );
        const isAlike = steps.every((step, at) => {
          const more = { signal: { signal: controller.signal }, id: { id: `${at}` } }[step.way];
          // A call that only the other ones had made possible proves nothing.
          return !make(generic, step, at, more) || more || make(expected, step, at);
        });
        if (!isAlike) return;
        answers(generic, c % 10 < 2 ? HOT : 0);
        controller.abort();
        steps.forEach((_, at) => generic.use([], { id: `${at}` }));
        expectAlike(generic, expected, c % 10 < 2);
        compared++;
      });
      fc.assert(property, settings);
      expect(compared).to.be.above(settings.numRuns / 2);
    });

    it("stack as a child's would, in a list as one by one", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const [listed, single] = [user(), user()];
        const isJoined = isAllowed(() => listed.use([p, q], { stack: true }));
        expect(isAllowed(() => single.use(p, { stack: true }).use(q, { stack: true }))).to.equal(
          isJoined,
        );
        if (!isJoined) return;
        expectAlike(listed, single, isHot);
        expectAlike(listed, user().use(p).extend().use(q), isHot);
      });
    });

    it("are not kept: a live signal holds no removed handler, and no dropped generic", async () => {
      const { signal } = new AbortController();
      const kept = [];
      const left = await survivors(1, () =>
        fc.sample(graphPlan, { ...settings, numRuns: 40 }).flatMap((plan, at) => {
          const plugIn = buildGraph(library, plan).at(-1);
          const dropped = empty(library).use(plugIn, { signal });
          answers(dropped, at % 2 ? HOT : 0);

          const removed = () => "removed";
          const own = empty(library).register([Date, Map], removed);
          const staying = empty(library).use(plugIn, { signal }).use(own, { signal });
          staying(new Date());
          kept.push(staying.register([Date, Map], String, { replace: true }));
          return [dropped, dropped.set ?? dropped, removed];
        }),
      );
      expect(left).to.equal(0);
      expect([signal.aborted, kept.length]).to.deep.equal([false, 40]);
    });

    it("come in a list as they come one by one, or the list changes nothing", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const [generic, expected] = [user(), user()];
        const isJoined = isAllowed(() => expected.use(p).use(q));
        expect(isAllowed(() => generic.use([p, q]))).to.equal(isJoined);
        expectAlike(generic, isJoined ? expected : user(), isHot);
      });
    });

    it("take the place of an earlier call with the same id, or leave it if they are refused", () => {
      holdLaw(({ p, q, user, isHot }) => {
        const [generic, expected] = [user(), user()];
        if (!isAllowed(() => generic.use(p, { id: "one" }))) return;
        answers(generic, isHot ? HOT : 0);
        const isTaken = isAllowed(() => expected.use(q));
        expect(isAllowed(() => generic.use(q, { id: "one" }))).to.equal(isTaken);
        expectAlike(generic, isTaken ? expected : expected.use(p), isHot);
      });
    });
  });

  describe(`a reload in ${entry}, on random graphs of modules`, function () {
    this.timeout(0);

    /** Makes a plan's edits, and gives `check` each result beside a new program of the same versions. */
    function editing(given, check) {
      const plan = thatStarts(library, given);
      const program = new Program(library, plan);
      // An edit may turn one preference against another, so that even a fresh start is refused.
      const starts = (one) => isAllowed(() => one.start());
      if (!starts(program)) return undefined;
      for (const edit of plan.edits) {
        const edited = edit % plan.modules.length;
        const versions = program.versions.map((version, at) => version + (at === edited));
        const fresh = new Program(library, plan, versions);
        if (!starts(fresh)) break;
        const isHot = edit % 10 === 0;
        answers(program.host, isHot ? HOT : 0);
        check(program.edit(edited), program, fresh, isHot);
      }
      return program;
    }

    it("ends as a fresh start", () => {
      let reloads = 0;
      const property = fc.property(programPlan, (plan) => {
        editing(plan, (_old, program, fresh, isHot) => {
          reloads++;
          expectAlike(program.host, fresh.host, isHot);
        });
      });
      fc.assert(property, settings);
      expect(reloads).to.be.above(settings.numRuns);
    });

    it("keeps nothing of the old version alive", async () => {
      const programs = [];
      const left = await survivors(1, () =>
        fc.sample(programPlan, { ...settings, numRuns: 100 }).flatMap((plan) => {
          const old = [];
          programs.push(editing(plan, (made) => old.push(...made)));
          return old;
        }),
      );
      expect([left, programs.length]).to.deep.equal([0, 100]);
    });
  });
}
