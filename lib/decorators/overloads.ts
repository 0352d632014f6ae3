// The generic that a dispatching method runs for the receivers of one class.
import { ensure } from "../collections.js";
import { DuplicateHandlerError } from "../errors/shared.js";
import { createGeneric } from "../generic/create.js";
import type { Key } from "../types/keys.js";
import { copies, inTurn } from "../values/copies.js";
import { OneForEachList } from "../values/interning.js";
import type { Callable } from "../values/reflect.js";
import { type Declaration, declarationsFrom, type Name } from "./declaration.js";

// The method is looked up at each call, so that an override or a stub is honoured. A copy for each,
// so short that V8 always inlines it, saves a third of the `decorated` row.
const callerOf = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies({ server: 16, elsewhere: 32 }, function (method: Name): Callable {
    "use strict";
    return function () {
      return (this as Record<Name, Callable>)[method]!.apply(this, arguments as never);
    };
  }),
);

/** Each class with overloads extends its base class's generic, so nothing reaches the base. */
function genericOf(name: Name, fallback: Callable, classes: readonly Declaration[][]): Callable {
  const callers = new Map<Name, Callable>();
  const blueprint = { name: String(name), length: 1, subject: 0, fallback };
  let generic = createGeneric({ ...blueprint, isInternal: true, isMethod: true });
  for (const overloads of classes.filter(({ length }) => length)) {
    generic = generic.extend();
    const methods = new Map<object, Name>();
    for (const { method, overload } of overloads) {
      for (const { identity, held } of overload!.keys) {
        const earlier = ensure(methods, identity, () => method);
        if (earlier !== method) {
          const message = `${generic.name} has two overloads for one key in one class: ${String(earlier)} and ${String(method)}. Remove one.`;
          throw new DuplicateHandlerError(message, generic.name, held as Key);
        }
        generic.register(
          held as Key,
          ensure(callers, method, () => callerOf(method)),
        );
      }
    }
  }
  return generic;
}

/**
 * Returns a maker of the generic for the receivers that inherit from a prototype or a class. It gives
 * nothing for a stranger, such as an emitter that calls the method as a listener and has no overloads.
 */
export function genericsOf(
  own: Declaration,
  fallback: Callable,
): (start: object) => Callable | undefined {
  const { method: name, isStatic } = own;
  const generics = new OneForEachList<Callable>();
  const dispatches = ({ method, overload }: Declaration): boolean => method === name && !overload;

  return (start) => {
    const all = declarationsFrom(start, isStatic);
    const home = all.findIndex((declarations) => declarations.includes(own));
    // Where a subclass has decorated the method again, this one is reached only through `super`.
    const again = all.findIndex((declarations, at) => at > home && declarations.some(dispatches));
    const classes = (again < 0 ? all : all.slice(0, again)).map((declarations) =>
      declarations.filter(({ overload }) => overload?.of === name),
    );
    const overloads = classes.flat();

    // A mixin has the overloads, though a wrapper may hide the method. `{ show: Format.show }` has just the method.
    const isMixin = overloads.length > 0 && again < 0;
    const isHolder = isStatic && typeof start !== "function" && !overloads.length;
    if (home < 0 ? !isMixin : isHolder) return undefined;
    return generics.get(overloads, () => genericOf(name, fallback, classes));
  };
}
