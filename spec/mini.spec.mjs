import { runInNewContext } from "node:vm";
import { expect } from "chai";
import fc from "fast-check";
import * as main from "singledispatch";
import * as mini from "singledispatch/mini";
import { operations } from "singledispatch/operations";
import { Thenable } from "singledispatch/protocols";
import { values as matrix } from "./keys/values.js";
import { hasHook } from "./resolve/model.js";
import { buildWorld, index, pick, worldPlan } from "./resolve/worlds.js";
import { propertySettings } from "./support/processes.js";

const BUILT_IN = [
  Date,
  Map,
  Uint8Array,
  Boolean,
  Symbol,
  BigInt,
  RangeError,
  runInNewContext("Error"),
];
const TAGS = ["x", "y", "1", "-0", "undefined", "constructor", Symbol.iterator];
const tagged = [...TAGS, 1, 0, -0, undefined].map((kind) => ({ kind }));
const callable = Object.assign(() => {}, { kind: "x" });
const fixed = [...matrix.map(([value]) => value), ...tagged, callable];

const steps = fc.array(
  fc.record({
    kind: fc.constantFrom("register", "register", "register", "cases", "rewire", "call"),
    picks: fc.array(index, { minLength: 1, maxLength: 3 }),
    handler: fc.nat(4),
    replace: fc.boolean(),
  }),
  { minLength: 5, maxLength: 25, size: "max" },
);
const shapes = fc.record({
  on: fc.nat(2),
  name: fc.option(fc.constant("named"), { nil: undefined }),
  hasFallback: fc.boolean(),
});

/** What an action returns, or all that a program can rely on of its error. */
function outcome(action) {
  try {
    return action();
  } catch ({ constructor, genericName, valueType }) {
    return { constructor, genericName, valueType };
  }
}

describe("the mini entry", () => {
  it("gives what the main entry gives, on random programs", function () {
    this.timeout(0);
    const property = fc.property(
      worldPlan,
      shapes,
      steps,
      (plan, { hasFallback, ...options }, program) => {
        const world = buildWorld(plan, main);
        const classes = world.types.filter((type) => !hasHook(type));
        const keys = [...classes, ...BUILT_IN, null, mini.Nullish, mini.PlainObject];
        const handlers = [0, 1, 2, 3, 4, "fallback"].map(
          (name) =>
            function (_a, ...rest) {
              return `${name} ${this} ${rest.length}`;
            },
        );
        const generics = [main, mini].map(({ singledispatch }) =>
          singledispatch(hasFallback ? handlers[5] : undefined, options),
        );
        const expectSame = (action) =>
          expect(outcome(() => action(generics[1]))).to.deep.equal(
            outcome(() => action(generics[0])),
          );
        expectSame(({ name, length }) => [name, length]);

        for (const { kind, picks, handler, replace } of [...program, { kind: "call" }]) {
          if (kind === "register") {
            expectSame(
              (one) =>
                one.register(
                  picks.map((at) => pick(keys, at)),
                  handlers[handler],
                  { replace },
                ) === one,
            );
          } else if (kind === "cases") {
            const table = Object.fromEntries(
              picks.map((at) => [pick(TAGS, at), handlers[handler]]),
            );
            expectSame((one) => one.registerCases("kind", table, { replace }).exhaustive() === one);
          } else if (kind === "rewire") {
            Reflect.setPrototypeOf(
              world.types[0].prototype,
              pick([Date, Object, Map], picks[0]).prototype,
            );
          } else {
            for (const value of [...world.values, ...fixed]) {
              expectSame((one) => one.call("self", ...Array(options.on), value));
            }
          }
        }
      },
    );
    fc.assert(property, propertySettings(200));
  });

  it("exports the very objects that the main entry does", () => {
    const { singledispatch: _, ...others } = mini;
    expect(others).to.have.keys(
      "Nullish",
      "PlainObject",
      "NoHandlerError",
      "DuplicateHandlerError",
    );
    expect(main).to.include(others);
  });

  it("says to import the main entry for all that it lacks, and changes nothing", () => {
    const generic = mini.singledispatch(() => "fallback").registerCases("kind", { a: String });
    const Hooked = Object.defineProperty(class {}, Symbol.hasInstance, { value: () => true });
    const uses = [
      ...[Hooked, class extends Hooked {}].map(
        (key) => () => generic.register([Date, key], String),
      ),
      () => generic.registerCases("type", { a: String }),
      () => generic.registerCases(["kind"], { b: String }),
      () => generic.extend().registerCases("type", { a: String }),
      () => generic.use(mini.singledispatch().registerCases("type", { a: String })),
      () => mini.singledispatch({ by: String }),
    ];
    for (const use of uses) expect(use).to.throw(TypeError, 'Import from "singledispatch"');
    expect([new Date(), { type: "a" }, { kind: "b" }].map((value) => generic(value))).to.deep.equal(
      Array(3).fill("fallback"),
    );
  });

  it("refuses a call, and does not guess, once a parent has taken a second field", () => {
    const parent = mini.singledispatch(() => "fallback");
    const child = parent.extend().registerCases("kind", { a: () => "child" });
    parent.registerCases("type", { a: () => "parent" });
    expect(() => child({ kind: "a", type: "a" })).to.throw(TypeError, "a second field");
    expect(parent({ type: "a" })).to.equal("parent");
  });

  it("takes the main entry's keys, and a class with a hook under when", () => {
    const Hooked = Object.defineProperty(class {}, Symbol.hasInstance, { value: Array.isArray });
    const generic = mini
      .singledispatch(() => "fallback")
      .register(main.literal(1), () => "one")
      .register(Thenable, () => "thenable")
      .register(
        main.when(Hooked, () => true),
        () => "hooked",
      );
    const results = [1, 2, Promise.resolve(), []].map((value) => generic(value));
    expect(results).to.deep.equal(["one", "fallback", "thenable", "hooked"]);
  });

  it("shares plug-ins and sets with the main entry", () => {
    const rich = main
      .singledispatch()
      .register(Error, () => "Error")
      .register(TypeError, () => "TypeError")
      .prefer(Error);
    const plain = mini.singledispatch().register(Date, () => "Date");
    for (const { singledispatch } of [main, mini]) {
      const both = singledispatch().use([rich, plain]);
      expect([both(new TypeError()), both(new Date())]).to.deep.equal(["Error", "Date"]);
    }
    const set = operations({ rich, plain }).register(Map, { rich: () => 1, plain: () => 2 });
    expect([set.rich(new Map()), set.plain(new Map())]).to.deep.equal([1, 2]);
  });

  it("takes options that are undefined", () => {
    const generic = mini.singledispatch({ by: undefined, on: undefined });
    expect(
      generic.register(Date, () => 1, { signal: undefined, id: undefined })(new Date()),
    ).to.equal(1);
  });
});
