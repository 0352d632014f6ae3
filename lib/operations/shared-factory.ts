// A set's factory makes handlers for several operations in one run. Each operation records a factory
// of its own, and the first of those to be needed runs the user's for them all.
import { checkFunction } from "../arguments.js";
import { NONE } from "../collections.js";
import type { Factory, Made } from "../kernel/record.js";
import type { Callable } from "../values/reflect.js";
import { handlersByOperation, mapValues, type Members } from "./members.js";

/** Where a factory runs. */
export interface Setting {
  /** The set that it gets as `self`, and that set's operations. */
  readonly self: object;
  readonly members: Members;
  /** The operations that take their handlers from this run. */
  readonly served: readonly PropertyKey[];
}

/** The factory that each of a set's operations is to record, for a factory that is given to the set. */
export function shareFactory(
  where: string,
  home: Members,
  given: unknown,
  makesTable: boolean,
  settingOf: (generic: Callable, name: PropertyKey) => Setting,
): Map<PropertyKey, Factory> {
  const source = checkFunction(where, "factory", given);

  function runFor(generic: Callable, name: PropertyKey): Made {
    const { self, members, served } = settingOf(generic, name);
    const runs = mapValues(factories, (factory, one) => members.get(one)!.factories.begin(factory));
    const next = Object.fromEntries(mapValues(runs, (run) => run.next));
    const made = handlersByOperation(where, home, source({ self, next }), makesTable);
    runs.forEach((run, one) => {
      if (served.includes(one)) run.handlers = made.get(one);
    });
    return made.get(name)!;
  }

  const factories = mapValues(home, (_kernel, name): Factory => {
    return { isFactory: true, source, members: NONE, make: (generic) => runFor(generic, name) };
  });
  return factories;
}
