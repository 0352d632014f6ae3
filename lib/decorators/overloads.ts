import { ensure } from "../collections.js";
import { DuplicateHandlerError } from "../errors/shared.js";
import { createGeneric } from "../generic/create.js";
import { copies, inTurn } from "../values/copies.js";
import type { Callable } from "../values/reflect.js";
import type { Declaration, Name } from "./declaration.js";
import { farthestFromBase, nearestBase, type Place } from "./places.js";

// The method is looked up at each call, so that an override or a stub is honoured. A copy for each
// saves a third of the `decorated` row.
const callerOf = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(32, (method: Name): Callable => {
    "use strict";
    return function () {
      return (this as Record<Name, Callable>)[method]!.apply(this, arguments as never);
    };
  }),
);

function undecided(name: Name, method: Name): Callable {
  return () => {
    throw new TypeError(
      `${String(name)}: cannot tell whether super.${String(name)}() sees the overload ${String(method)}, which is wrapped in more than one class. ` +
        `Put @overload and @singledispatchmethod outermost, or define Symbol.metadata before the classes load.`,
    );
  };
}

/** Whether an overload is declared in an ancestor of the class of `limit`. `undefined` if unknown. */
function isAbove(overload: Place, limit: Place): boolean | undefined {
  if (farthestFromBase(overload) < nearestBase(limit)) return true;
  const isLater = overload.declaration.serial > limit.declaration.serial;
  return isLater || nearestBase(overload) >= farthestFromBase(limit) ? false : undefined;
}

/**
 * Returns a maker of the generic that a dispatching method runs for the receivers of one class. Each
 * class with overloads extends its base class's generic, so nothing reaches the base.
 */
export function genericsOf(
  own: Declaration,
  fallback: Callable,
): (places: readonly Place[]) => Callable {
  const name = own.method;
  const callers = new Map<Name, Callable>();

  return (places) => {
    // Where a subclass has decorated the method again, this one is reached only through `super`.
    const limit = places.find(
      ({ declaration: { method, overload, serial } }) =>
        method === name && !overload && serial > own.serial,
    );

    const blueprint = {
      name: String(name),
      length: 1,
      subject: 0,
      fallback,
      isInternal: true,
      isMethod: true,
    };
    let generic = createGeneric(blueprint);
    let previous: Place | undefined;
    for (const place of places) {
      const { method, overload } = place.declaration;
      const isSeen = overload?.of === name && (!limit || isAbove(place, limit));
      if (isSeen === false) continue;
      if (!previous || nearestBase(previous) !== farthestFromBase(place)) {
        generic = generic.extend();
      }
      previous = place;

      const handler = isSeen
        ? ensure(callers, method, () => callerOf(method))
        : undecided(name, method);
      for (const key of overload!.keys) {
        const other = generic.registry.get(key);
        if (other && other !== handler) {
          const earlier = Array.from(callers.keys()).find((one) => callers.get(one) === other);
          const message = `${generic.name} has two overloads for one key in one class: ${String(earlier)} and ${String(method)}. Remove one.`;
          throw new DuplicateHandlerError(message, generic.name, key);
        }
        generic.register(key, handler);
      }
    }
    return generic;
  };
}
