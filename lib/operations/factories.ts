// A set's factory makes handlers for several operations in one run. Each operation records a factory
// of its own, and the first of those to be needed runs the user's for them all.
import { checkFunction } from "../arguments.js";
import { type Core, coreOf } from "../generic/core.js";
import type { Factory, Made } from "../record/record.js";
import type { Callable } from "../values/reflect.js";
import { type Family, familyOf } from "./family.js";
import { handlersByOperation, mapValues, type Members } from "./members.js";

/** A factory's record for one operation of its `home`, which is the set that it was given to. */
export interface SetFactory extends Factory {
  readonly home: Members;
}

/** Makes the object that a factory gets as `self`: a family's own or, given other members, one with those. */
export type SelfOf = (family: Family, members?: Members) => object;

/** The factory that each of a set's operations is to record, for a factory that is given to the set. */
export function shareFactory(
  where: string,
  home: Members,
  given: unknown,
  makesTable: boolean,
  selfOf: SelfOf,
): Map<PropertyKey, SetFactory> {
  const source = checkFunction(where, "factory", given);

  function runFor(core: Core, operation: PropertyKey): Made {
    const family = familyOf(core)!;
    const siblings = mapValues(home, (one, name) => family.counterpart(one, name)!);
    // A set may have one operation under a second name, which then has a run to itself.
    const isShared = siblings.get(operation) === core;
    siblings.set(operation, core);
    const isAsNamed = Array.from(siblings).every(([name, one]) => family.members.get(name) === one);
    const self = selfOf(family, isAsNamed ? undefined : siblings);

    const runs = mapValues(factories, (factory, name) => siblings.get(name)!.runOf(factory));
    const next = Object.fromEntries(mapValues(runs, (run) => run.next));
    const made = handlersByOperation(where, home, source({ self, next }), makesTable);
    if (isShared) runs.forEach((run, name) => (run.handlers = made.get(name)));
    return made.get(operation)!;
  }

  const factories = mapValues(home, (_core, operation): SetFactory => {
    return {
      id: "",
      operation,
      home,
      make: (generic: Callable) => runFor(coreOf(generic)!, operation),
    };
  });
  return factories;
}
