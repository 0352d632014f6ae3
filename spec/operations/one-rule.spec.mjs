// A call on a set does to each operation what it does to a generic, to all of them or to none.
import { expect } from "chai";
import fc from "fast-check";
import { answers, empty, isAllowed, pick, wrapping } from "../record/graphs.js";
import { Animal, Dog, Puppy } from "../support/animals.js";
import { HOT } from "../support/heat.js";
import { libraries, operationsFor } from "../support/libraries.js";
import { propertySettings } from "../support/processes.js";

const NAMES = ["a", "b", "c"];
const KINDS = [
  "create",
  "extend",
  "extend",
  "register",
  "wrap",
  "wrap",
  "common",
  "table",
  "cases",
];
const index = fc.nat(60);
const programs = fc.array(
  fc.record({
    kind: fc.constantFrom(...KINDS, "use", "use", "list", "prefer", "unregister", "abort"),
    target: fc.nat(3),
    given: fc.subarray(NAMES),
    option: fc.nat(9),
    a: index,
    b: index,
  }),
  { minLength: 8, maxLength: 40, size: "max" },
);

const byName = (names, make) => Object.fromEntries(names.map((name) => [name, make(name)]));

/** A factory for a set, and for each of its operations the one that does the same for a generic. */
function factories(mark, names, tag) {
  const shape = (handlers) => (tag ? { [tag]: handlers } : handlers);
  const wrap = (name, next) => wrapping(`${mark}${name}`)({ next });
  return {
    ...byName(
      names,
      (name) =>
        ({ next }) =>
          shape(wrap(name, next)),
    ),
    set: ({ next }) => shape(byName(names, (name) => wrap(name, next[name]))),
  };
}

/**
 * Runs a program on sets or, given a name, on generics that stand for that operation. It leaves out
 * the steps that are `skipped`, and returns all that it made and the steps that were refused.
 */
function run(library, operations, program, name, skipped = new Set()) {
  const keys = [Animal, Dog, Dog, Puppy, library.PlainObject, Number, [Animal, Puppy]];
  if (library.when) keys.push(...[0, 1].map((least) => library.when(Number, (n) => n > least)));
  const create = () => (name ? empty(library) : operations(byName(NAMES, () => empty(library))));
  const common = factories("common", ["a", "b"]);
  const made = [create()];
  const controllers = [new AbortController(), new AbortController()];
  const refused = [];

  program.forEach(({ kind, given, option, a, b, ...step }, time) => {
    const target = pick(made.toReversed(), step.target);
    const [key, tag] = [pick(keys, a), pick(["a", "b"], a)];
    const { signal } = pick(controllers, b);
    const options = [
      { replace: true },
      { id: "p" },
      { id: "q" },
      { signal },
      { stack: true },
      { replace: true, signal },
      { stack: true, id: "p" },
    ][option];
    const handler = (one) => () => `h${time}${one}`;
    const handlers = name ? given.includes(name) && handler(name) : byName(given, handler);
    // For an operation that a call leaves out, it is a call that brings nothing.
    const add = (method, first, second) =>
      second ? target[method](first, second, options) : target.use([], options);
    const actions = {
      create: () => made.push(create()),
      extend: () => made.push(pick(made, a).extend()),
      register: () => add("register", key, handlers),
      wrap: () => add("registerWith", key, factories(time, given)[name ?? "set"]),
      common: () => add("registerWith", pick([Dog, [Dog, Animal]], a), common[name ?? "set"]),
      table: () => add("registerCases", "type", handlers && { [tag]: handlers }),
      cases: () => add("registerCases", "type", factories(time, given, tag)[name ?? "set"]),
      use: () => target.use(pick(made, a), options),
      list: () => target.use([pick(made, a), pick(made, b)], options),
      prefer: () => target.prefer?.(key, pick(keys, b)),
      unregister: () => target.unregister?.(key),
      abort: () => controllers.splice(b % 2, 1, new AbortController())[0].abort(),
    };
    if (!skipped.has(time) && !isAllowed(actions[kind])) refused.push(time);
  });
  return { made, refused };
}

for (const [entry, library] of Object.entries(libraries)) {
  const operations = await operationsFor(entry);

  describe(`a random program on sets over ${entry}`, () => {
    it("answers as it would on separate generics, and a refused call changes no operation", function () {
      this.timeout(0);
      let refusals = 0;
      const property = fc.property(programs, fc.nat(9), (program, heat) => {
        const { made: sets, refused } = run(library, operations, program);
        refusals += refused.length;
        for (const name of NAMES) {
          const apart = run(library, operations, program, name, new Set(refused));
          expect(apart.refused).to.deep.equal([]);
          const expected = apart.made.map((generic) => answers(generic));
          expect(sets.map((set) => answers(set[name], heat ? 0 : HOT))).to.deep.equal(expected);
        }
        // A set refuses only what one of the generics would.
        for (const time of refused.slice(0, 2)) {
          const others = new Set(refused.filter((one) => one !== time));
          const first = NAMES.map(
            (name) => run(library, operations, program, name, others).refused[0],
          );
          expect(first).to.include(time);
        }
      });
      const settings = propertySettings(600);
      fc.assert(property, settings);
      expect(refusals).to.be.above(settings.numRuns / 2);
    });
  });
}
