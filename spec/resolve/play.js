// Random changes, applied to real generics and to the model alike, and the comparison of the two.
import { expect } from "chai";
import fc from "fast-check";
import { AmbiguousDispatchError, singledispatch } from "singledispatch";
import { HOT, outcome } from "../support/heat.js";
import { hasHook, isCycle, preferencesOf, ranking } from "./model.js";
import { edits, index, pick } from "./worlds.js";

/** Enough for the values that take part to make a generic hot. */
export const ROUNDS_TO_HEAT = HOT / 2;

export const kinds = [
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
export const stepsOf = (some) =>
  fc.array(fc.record({ kind: fc.constantFrom(...some), generic: index, a: index, b: index }), {
    minLength: 10,
    maxLength: 70,
    size: "max",
  });

export const fallback = () => "fallback";

/** Each way to choose a subject, with the arguments that make a value that subject. */
export const subjects = [
  { subject: {}, argumentsFor: (value) => [value] },
  { subject: { on: 1 }, argumentsFor: (value) => ["x", value] },
  { subject: { by: (box) => box.value }, argumentsFor: (value) => [{ value }] },
];

/** The keys that the look-up ranks by itself, until a generic is busy. */
export const isDirect = ({ kind, field, Class }) =>
  kind === "class"
    ? !hasHook(Class)
    : ["plain", "null", "nullish"].includes(kind) || field === "kind";

export function install(real, { key, name, delegates, signal, mode }) {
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
export function compare(generic, real, world, rounds) {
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
export function play(world, plan, check, make = singledispatch) {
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
