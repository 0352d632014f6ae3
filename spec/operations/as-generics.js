// Lets the laws of plug-ins, which are written for generics, run on sets. Each "generic" here is a set
// of two operations that get the same handlers. Calling it calls both, and they must agree.
import { expect } from "chai";

const mapEntries = (table, change) =>
  Object.fromEntries(Object.entries(table).map(([tag, entry]) => [tag, change(entry, tag)]));
const twice = (handler) => ({ first: handler, second: handler });

/** A factory stays one factory, wherever it is registered. */
const lifted = new WeakMap();

function forSet(factory, isTable) {
  if (!lifted.has(factory)) {
    lifted.set(factory, ({ self, next }) => {
      const made = mapEntries(next, (one, name) => factory({ self: self[name], next: one }));
      if (!isTable) return made;
      return mapEntries(made.first, (first, tag) => ({ first, second: made.second[tag] }));
    });
  }
  return lifted.get(factory);
}

function asGeneric(set, name) {
  const generic = (value) => {
    const result = set.first(value);
    if (set.second(value) !== result) expect(set.second(value)).to.equal(result);
    return result;
  };
  const chained =
    (change) =>
    (...args) => (change(...args), generic);
  const setOf = (plugIn) => (Array.isArray(plugIn) ? plugIn.map(setOf) : plugIn.set);
  return Object.assign(Object.defineProperty(generic, "name", { value: name }), {
    set,
    extend: () => asGeneric(set.extend(), name),
    register: chained((key, handler, options) => set.register(key, twice(handler), options)),
    registerWith: chained((key, factory, options) =>
      set.registerWith(key, forSet(factory), options),
    ),
    registerCases: chained((field, factory, options) =>
      set.registerCases(field, forSet(factory, true), options),
    ),
    use: chained((plugIn, options) => set.use(setOf(plugIn), options)),
    around: chained(set.around),
    prefer: set.prefer && chained(set.prefer),
  });
}

/** A library whose `singledispatch` makes such sets. */
export function withSets(library, operations) {
  function singledispatch(fallback, options) {
    const generic = library.singledispatch(fallback, options);
    return asGeneric(operations(twice(generic)), generic.name);
  }
  return { ...library, singledispatch };
}
