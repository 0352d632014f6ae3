// Preferences meet one another only where many of their keys match one value. That is rare in a random
// world, so these keep a few keys that all match. They make no generic hot, and so can run far more often.
import { expect } from "chai";
import fc from "fast-check";
import * as library from "singledispatch";
import { propertySettings } from "../support/processes.js";
import { baseOf, leadsTo, rankOf } from "./model.js";
import { compare, play, subjects } from "./play.js";
import { buildWorld, index, pick, worldPlan } from "./worlds.js";

const { numRuns, seed } = propertySettings(150);
const settings = { numRuns: 20 * numRuns, seed };

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });
const crowd = fc.record({
  plan: worldPlan,
  value: index,
  keys: list(index, 2, 7),
  guards: list(index, 0, 6),
  preferences: list(
    fc.record({ a: index, b: index, isFirst: fc.nat(19).map((n) => n === 19) }),
    1,
    10,
  ),
});

/** A generic with a handler for most of a few keys that match one value, and preferences among them all. */
function crowded({ plan, value: at, keys, guards, preferences }) {
  const world = { ...buildWorld(plan, library), ...subjects[0] };
  const value = pick(world.objects, at);
  const matching = world.keys.filter((key) => rankOf(key, value, world) !== undefined);
  const chosen = keys.map((one) => pick(matching, one));
  const guarded = guards.map((one) => {
    const inner = baseOf(pick(chosen, one));
    const accepts = () => one % 7 < 6;
    const real = inner.real ? library.when(inner.real, accepts) : library.when(accepts);
    return { kind: "when", inner, accepts, real };
  });
  Object.assign(world, { values: [value], keys: [...new Set([...chosen, ...guarded])] });
  const steps = [
    ...world.keys.map((_, a) => ({ kind: "delegate", a, b: 1 })).filter(({ a }) => (a + at) % 8),
    ...preferences.map(({ a, b, isFirst }) => ({ kind: isFirst ? "first" : "prefer", a, b })),
  ].map((step) => ({ ...step, generic: 0 }));
  return { world, value, generic: play(world, steps, () => {})[0] };
}

describe("on random preferences among keys that all match", function () {
  this.timeout(0);

  it("a call, next, resolve and explain agree with a naive model", () => {
    const property = fc.property(crowd, (given) => {
      const { world, generic } = crowded(given);
      compare(generic, generic.real, world, 2);
    });
    fc.assert(property, settings);
  });

  it("no handler goes ahead of one that was preferred over it", () => {
    const property = fc.property(crowd, (given) => {
      const preferences = given.preferences.map((one) => ({ ...one, isFirst: false }));
      const { world, value, generic } = crowded({ ...given, preferences });
      const order = generic.real
        .explain(value)
        .steps.flatMap(({ key }) => world.keys.filter(({ real }) => real === key));
      order.forEach((key, at) => {
        const passed = order.slice(at).filter((one) => leadsTo(generic.preferences, one, key));
        expect(passed, `behind step ${at}`).to.deep.equal([]);
      });
    });
    fc.assert(property, settings);
  });
});
