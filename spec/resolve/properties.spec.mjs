import { expect } from "chai";
import fc from "fast-check";
import * as library from "singledispatch";
import { isInstance, singledispatch } from "singledispatch";
import { describeInEachMode, generatedDuring } from "../support/heat.js";
import { propertySettings } from "../support/processes.js";
import { rankOf } from "./model.js";
import {
  compare,
  fallback,
  install,
  isDirect,
  kinds,
  play,
  ROUNDS_TO_HEAT,
  stepsOf,
  subjects,
} from "./play.js";
import { buildWorld, index, pick, worldPlan } from "./worlds.js";

const settings = propertySettings(150);
const steps = stepsOf(kinds);

const looksAtPrototype = ({ kind, inner, parts = [] }) =>
  ["protocol", "exact"].includes(kind) || [inner ?? [], parts].flat().some(looksAtPrototype);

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
