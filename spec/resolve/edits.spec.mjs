import fc from "fast-check";
import * as library from "singledispatch";
import { singledispatch } from "singledispatch";
import * as mini from "singledispatch/mini";
import { describeInEachMode } from "../support/heat.js";
import { propertySettings } from "../support/processes.js";
import { hasHook } from "./model.js";
import { compare, isDirect, kinds, play, ROUNDS_TO_HEAT, stepsOf, subjects } from "./play.js";
import { buildWorld, edits, pick, worldPlan } from "./worlds.js";

const settings = propertySettings(150);
const stepsWithEdits = stepsOf([...kinds, "call", "heat", "parent", ...Object.keys(edits)]);

describeInEachMode("on random hierarchies that are edited between calls", () => {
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
});
