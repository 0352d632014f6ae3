import { expect } from "chai";
import fc from "fast-check";
import * as library from "singledispatch";
import { AmbiguousDispatchError, isInstance, singledispatch } from "singledispatch";
import * as mini from "singledispatch/mini";
import { describeInEachMode, generatedDuring, HOT, outcome } from "../support/heat.js";
import { propertySettings } from "../support/processes.js";
import { hasHook, isCycle, preferencesOf, ranking, rankOf } from "./model.js";
import { buildWorld, edits, index, pick, worldPlan } from "./worlds.js";

const settings = propertySettings(150);

/** Enough for the values that take part to make a generic hot. */
const ROUNDS_TO_HEAT = HOT / 2;

const kinds = [
  "register",
  "register",
  "register",
  "delegate",
  "delegate",
  "delegate",
  "unregister",
  "prefer",
  "prefer",
  "first",
  "extend",
  "abort",
  "join",
  "call",
  "heat",
];
const stepsOf = (some) =>
  fc.array(fc.record({ kind: fc.constantFrom(...some), generic: index, a: index, b: index }), {
    minLength: 10,
    maxLength: 70,
    size: "max",
  });
const steps = stepsOf(kinds);
const stepsWithEdits = stepsOf([...kinds, "call", "heat", "parent", ...Object.keys(edits)]);

const fallback = () => "fallback";

/** Each way to choose a subject, with the arguments that make a value that subject. */
const subjects = [
  { subject: {}, argumentsFor: (value) => [value] },
  { subject: { on: 1 }, argumentsFor: (value) => ["x", value] },
  { subject: { by: (box) => box.value }, argumentsFor: (value) => [{ value }] },
];

const looksAtPrototype = ({ kind, inner, parts = [] }) =>
  ["protocol", "exact"].includes(kind) || [inner ?? [], parts].flat().some(looksAtPrototype);

/** The keys that the look-up ranks by itself, until a generic is busy. */
const isDirect = ({ kind, field, Class }) =>
  kind === "class"
    ? !hasHook(Class)
    : ["plain", "null", "nullish"].includes(kind) || field === "kind";

function install(real, { key, name, delegates, signal, mode }) {
  const options = { [mode]: true, signal };
  const handler = (next) =>
    Object.assign((...args) => (next ? `${name} ${next(...args)}` : name), { entryName: name });
  if (key.kind === "tagged" && key.value === "x") {
    const table = (next) => ({ x: handler(next) });
    real.registerCases(key.field, delegates ? ({ next }) => table(next) : table(), options);
  } else if (delegates) real.registerWith(key.real, ({ next }) => handler(next), options);
  else real.register(key.real, handler(), options);
}

/** What a call gives: each handler that delegates adds its name to the result of the next. */
function expectedResult(groups) {
  const names = [];
  for (const group of groups) {
    if (group.length > 1) return AmbiguousDispatchError;
    names.push(group[0].name);
    if (!group[0].delegates) return names.join(" ");
  }
  return [...names, "fallback"].join(" ");
}

/** Holds `real` to the model of `generic`. */
function compare(generic, real, world, rounds) {
  const rankings = world.values.map((value) => ranking(generic, value, world));
  const results = rankings.map(expectedResult);
  for (let round = 0; round < rounds; round++) {
    world.values.forEach((value, at) => {
      // Half the values sit out the heating, so that generated code meets some it was not made
      // for. So do most that throw, because errors are slow to make.
      const sitsOut =
        (at + generic.entries.length) % 2 || (typeof results[at] !== "string" && round % 500);
      if (sitsOut && round > 0 && round < rounds - 1) return;
      const actual = outcome(real, ...world.argumentsFor(value));
      if (actual !== results[at]) {
        expect(actual, `value ${at}, round ${round}`).to.equal(results[at]);
      }
    });
  }
  // mini has no members that inspect.
  if (!real.explain) return;
  world.values.forEach((value, at) => {
    const groups = rankings[at];
    const isTie = groups[0]?.length > 1;
    const resolved = outcome(real.resolve, value);
    expect(resolved.entryName ?? resolved).to.equal(
      isTie ? AmbiguousDispatchError : (groups[0]?.[0].name ?? fallback),
    );

    const listed = [...real.explain(value).steps];
    expect(listed[0].status).to.equal(isTie ? "tied" : "chosen");
    for (const group of groups) {
      expect(listed.splice(0, group.length).map(({ key }) => key)).to.have.members(
        group.map(({ key }) => key.real),
      );
    }
    expect(listed.map(({ label }) => label)).to.deep.equal(["fallback"]);
  });
}

/** Applies the steps to real generics and to their models alike, and calls `check` where they say. */
function play(world, plan, check, make = singledispatch) {
  const generics = [{ real: make(fallback, world.subject), entries: [], preferences: [] }];
  let controller = new AbortController();
  plan.forEach((step, time) => {
    const signal = step.b % 3 ? undefined : controller.signal;
    const generic = pick(generics, step.generic);
    const [key, other] = [pick(world.keys, step.a), pick(world.keys, step.b)];
    if (step.kind === "register" || step.kind === "delegate") {
      const mode = step.b % 4 ? "replace" : "stack";
      // What `replace` hides is gone for good, unless it may outlive the call. Its turn is kept.
      const gone = generic.entries.filter(
        (one) => one.key === key && mode === "replace" && (!signal || one.signal === signal),
      );
      const turn = gone[0]?.turn ?? (mode === "stack" ? -time : time);
      const delegates = step.kind === "delegate";
      generic.entries = [
        ...generic.entries.filter((one) => !gone.includes(one)),
        { key, name: `h${time}`, time, turn, mode, delegates, signal },
      ];
      install(generic.real, generic.entries.at(-1));
    } else if (step.kind === "unregister") {
      const gone = pick(generic.entries, step.a)?.key ?? key;
      expect(generic.real.unregister(gone.real)).to.equal(generic.entries.length > 0);
      generic.entries = generic.entries.filter((entry) => entry.key !== gone);
    } else if (step.kind === "prefer" || step.kind === "first") {
      // Mostly between keys that have handlers, where a preference has something to do.
      const known = [
        key,
        other,
        ...generics.flatMap(({ entries }) => entries.map((entry) => entry.key)),
      ];
      const [a, b] = [pick(known, step.a), step.kind === "first" ? "all" : pick(known, step.b)];
      const isRefused = isCycle(generic.preferences, a, b) && isCycle(preferencesOf(generic), a, b);
      expect(outcome(generic.real.prefer, a.real, ...(b === "all" ? [] : [b.real]))).to.equal(
        isRefused ? TypeError : generic.real,
      );
      if (!isRefused) generic.preferences.push([a, b, time]);
    } else if (step.kind === "extend") {
      generics.push({ real: generic.real.extend(), parent: generic, entries: [], preferences: [] });
    } else if (step.kind === "abort") {
      const isLive = (one) => one.signal !== controller.signal;
      for (const one of generics) one.entries = one.entries.filter(isLive);
      controller.abort();
      controller = new AbortController();
    } else if (step.kind === "join") {
      const [protocol, type] = [pick(world.protocols, step.a), pick(world.types, step.b)];
      protocol.joined.push(type);
      protocol.real.register(type);
    } else if (step.kind in edits) {
      edits[step.kind](world, step.a, step.b);
    } else {
      check(generic, step.kind === "heat" ? ROUNDS_TO_HEAT : 2);
    }
  });
  return generics;
}

describeInEachMode("on random hierarchies, values and changes", (compile) => {
  it("a call, next, resolve, explain and isInstance agree with a naive model", function () {
    this.timeout(0);
    const property = fc.property(worldPlan, steps, (plan, changes) => {
      const world = { ...buildWorld(plan, library), ...pick(subjects, changes.length) };
      // Without these keys a plan may test with `instanceof`, so half the runs have none.
      if (changes[0].a % 2) world.keys = world.keys.filter((key) => !looksAtPrototype(key));
      const check = (generic, rounds) => {
        compare(generic, generic.real, world, rounds);
        for (const key of world.keys) {
          expect(world.values.map((value) => isInstance(value, key.real))).to.deep.equal(
            world.values.map((value) => rankOf(key, value, world) !== undefined),
          );
        }
      };
      for (const generic of play(world, changes, check)) {
        compare(generic, generic.real, world, ROUNDS_TO_HEAT);
      }
    });
    const sources = generatedDuring(() => fc.assert(property, settings));
    expect(sources.length >= settings.numRuns, "code was generated in each run").to.equal(
      compile === true,
    );
  });

  it("the look-up agrees with that model, and hands over to the resolver at any change", function () {
    this.timeout(0);
    const property = fc.property(worldPlan, steps, (plan, changes) => {
      const world = { ...buildWorld(plan, library), ...pick(subjects, changes.length) };
      // One key that needs the resolver is left, and preferences come only near the end.
      world.keys = [...world.keys.filter(isDirect), pick(world.keys, changes[0].a)];
      const late = changes.filter(
        ({ kind }, time) => !["prefer", "first"].includes(kind) || time > changes.length - 4,
      );
      const check = (generic, rounds) => compare(generic, generic.real, world, rounds);
      const generics = play(world, late, check);
      for (const generic of generics) check(generic, ROUNDS_TO_HEAT);
    });
    fc.assert(property, settings);
  });

  for (const [entry, { singledispatch: make }] of Object.entries({ main: library, mini })) {
    it(`the ${entry} entry agrees with it at once, after any edit to a prototype, a method or a hook`, function () {
      this.timeout(0);
      const property = fc.property(worldPlan, stepsWithEdits, (plan, given) => {
        const world = { ...buildWorld(plan, library), ...subjects[0] };
        const isMini = make !== singledispatch;
        // With few kinds of key a plan takes its shortcuts, which are what an edit may outdate.
        const isWanted = pick([isDirect, ({ kind }) => kind === "class", () => true], given[0].a);
        const isRefused = ({ kind, Class, field }) =>
          (kind === "class" && hasHook(Class)) || field === "other";
        world.keys = world.keys.filter((key) => isWanted(key) && !(isMini && isRefused(key)));
        const unwanted = isMini
          ? ["prefer", "first", "unregister"]
          : given[0].b % 2
            ? ["prefer", "first"]
            : [];
        const changes = given.filter(({ kind }) => !unwanted.includes(kind));
        const check = (generic, rounds) => compare(generic, generic.real, world, rounds);
        const generics = play(world, changes, check, make);
        // The last edits meet generics that are hot, since no registration cools them.
        for (const generic of generics.slice(0, 2)) check(generic, ROUNDS_TO_HEAT);
        for (const { kind, a, b } of changes.filter((one) => one.kind in edits)) {
          edits[kind](world, b, a);
          for (const generic of generics.slice(0, 2)) check(generic, 2);
        }
      });
      fc.assert(property, settings);
    });
  }

  it("the order of registration changes nothing, but for guards", function () {
    this.timeout(0);
    const property = fc.property(
      worldPlan,
      steps,
      fc.infiniteStream(index),
      (plan, changes, random) => {
        const world = { ...buildWorld(plan, library), ...pick(subjects, changes.length) };
        const [generic] = play(
          world,
          // Neither a signal nor `stack`, so that each key has one handler.
          changes
            .filter(({ kind }) => !["extend", "abort"].includes(kind))
            .map((step) => ({ ...step, b: 12 * step.b + 1 })),
          () => {},
        );
        const shuffled = generic.entries
          .filter(({ key }) => key.kind === "when")
          .toSorted((a, b) => a.turn - b.turn);
        for (const entry of generic.entries.filter(({ key }) => key.kind !== "when")) {
          shuffled.splice(random.next().value % (shuffled.length + 1), 0, entry);
        }
        const real = singledispatch(fallback, world.subject);
        for (const [a, b] of generic.preferences) {
          real.prefer(a.real, ...(b === "all" ? [] : [b.real]));
        }
        for (const entry of shuffled) install(real, entry);
        compare(generic, real, world, 400);
      },
    );
    fc.assert(property, settings);
  });
});
