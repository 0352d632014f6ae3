import { expect } from "chai";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { clearCaches } from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";
import ts from "typescript-oldest";
import { index, pick } from "../resolve/worlds.js";
import { propertySettings } from "../support/processes.js";

const settings = propertySettings(100);

const NAMES = ["show", "a", "b", "c"];
const KEYS = ["Number", "Error", "RangeError"];
/** Each value, with the keys that match it from the most specific on. */
const VALUES = [
  [1, ["Number"]],
  [new RangeError(), ["RangeError", "Error"]],
  [new Error(), ["Error"]],
  ["text", []],
];

const classPlan = fc.record({
  parent: fc.constantFrom(1, 1, 1, 2),
  names: fc.shuffledSubarray(NAMES),
  wrappers: fc.array(fc.constantFrom("none", "inside", "outside", "outside"), {
    minLength: 4,
    maxLength: 4,
  }),
  /** For each key, the method that is its overload, if the class has that method. */
  overloads: fc.array(fc.constantFrom("a", "b", "c", "none"), { minLength: 3, maxLength: 3 }),
  dispatches: fc.boolean(),
});
const steps = fc.array(
  fc.record({
    kind: fc.constantFrom("call", "call", "stub", "restore", "clear"),
    a: index,
    b: index,
  }),
  { minLength: 3, maxLength: 12, size: "max" },
);

function classesOf(plans) {
  const classes = [];
  plans.forEach((plan, at) => {
    const parent = classes[Math.max(at - plan.parent, 0)];
    const names = parent || plan.names.includes("show") ? plan.names : [...plan.names, "show"];
    const dispatches = !parent || (plan.dispatches && names.includes("show"));
    const overloads = KEYS.map((key, n) => [key, plan.overloads[n]]).filter(([, name]) =>
      names.includes(name),
    );
    classes.push({ ...plan, name: `C${at}`, parent, names, dispatches, overloads });
  });
  return classes;
}

function sourceOf(classes, isStatic) {
  const member = (one, name, at) => {
    const isShow = name === "show";
    const own = one.overloads
      .filter(([, method]) => method === name)
      .map(([key]) => `@overload("show", ${key})`);
    const decorators = isShow && one.dispatches ? ["@singledispatchmethod"] : own;
    if (one.wrappers[at] === "inside") decorators.push("@traced");
    if (one.wrappers[at] === "outside") decorators.unshift("@traced");
    const result = isShow && !one.dispatches ? "super.show(value)" : `"${one.name}.${name}"`;
    return `${decorators.join(" ")} ${isStatic ? "static" : ""} ${name}(value) { return ${result}; }`;
  };
  const texts = classes.map(
    (one) => `class ${one.name} ${one.parent ? `extends ${one.parent.name}` : ""} {
      ${one.names.map((name, at) => member(one, name, at)).join("\n")} }`,
  );
  return `${texts.join("\n")}\nreport([${classes.map(({ name }) => name)}]);`;
}

const wrap = (method) =>
  function (...args) {
    return method.apply(this, args);
  };
const traced = (...args) =>
  args.length === 2 ? wrap(args[0]) : { ...args[2], value: wrap(args[2].value) };

const withTsc = (experimentalDecorators) => (source) =>
  ts.transpile(source, { target: ts.ScriptTarget.ES2022, experimentalDecorators });
const compilers = {
  experimental: withTsc(true),
  "standard, by esbuild": (source) =>
    transformSync(source, { loader: "ts", target: "es2022" }).code,
  "standard, by tsc": withTsc(false),
};

const lineage = (one) => (one ? [one, ...lineage(one.parent)] : []);

/** What the method `show` of `holder` gives on a receiver of the class `receiver`. */
function expected(holder, receiver, keys, stubs) {
  const owner = lineage(holder).find(({ dispatches }) => dispatches);
  const chain = lineage(receiver);
  const again = chain.slice(0, chain.indexOf(owner)).findLastIndex(({ dispatches }) => dispatches);
  const overloads = chain.slice(again + 1).flatMap((one) => one.overloads);
  const name = keys.map((key) => overloads.find(([one]) => one === key)?.[1]).find(Boolean);
  if (!name) return `${owner.name}.show`;
  const label = `${chain.find(({ names }) => names.includes(name)).name}.${name}`;
  return stubs.has(label) ? `stub of ${label}` : label;
}

/** Takes the steps, and returns how many results it compared. */
function play(code, classes, isStatic, plan) {
  let real;
  const scope = { overload, singledispatchmethod, traced, report: (all) => (real = all) };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  const homeOf = (one) =>
    isStatic ? real[classes.indexOf(one)] : real[classes.indexOf(one)].prototype;
  const receivers = new Map();
  const stubs = new Map();
  let compared = 0;

  const call = (one) => {
    if (!receivers.has(one)) {
      receivers.set(one, isStatic ? homeOf(one) : new (homeOf(one).constructor)());
    }
    for (const holder of lineage(one)) {
      for (const [value, keys] of VALUES) {
        const actual = homeOf(holder).show.call(receivers.get(one), value);
        expect(actual, `${holder.name} on ${one.name}`).to.equal(
          expected(holder, one, keys, stubs),
        );
        compared++;
      }
    }
  };
  for (const { kind, a, b } of plan) {
    const one = pick(classes, a);
    const name = pick(one.names, b);
    const label = `${one.name}.${name}`;
    if (kind === "call") call(one);
    else if (kind === "clear") clearCaches();
    else if (kind === "stub" && name && !stubs.has(label)) {
      const [home, original] = [homeOf(one), homeOf(one)[name]];
      home[name] = name === "show" ? wrap(original) : () => `stub of ${label}`;
      stubs.set(label, () => (home[name] = original));
    } else if (kind === "restore") {
      stubs.forEach((restore) => restore());
      stubs.clear();
    }
  }
  classes.toReversed().forEach(call);
  return compared;
}

describe("on random hierarchies, overrides, wrappers, stubs and orders of members", () => {
  for (const [flavour, compile] of Object.entries(compilers)) {
    it(`decorators agree with a naive model: ${flavour}`, function () {
      this.timeout(0);
      let compared = 0;
      const plans = fc.array(classPlan, { minLength: 2, maxLength: 5, size: "max" });
      const property = fc.property(
        plans,
        fc.constantFrom(false, false, true),
        steps,
        (all, isStatic, plan) => {
          const classes = classesOf(all);
          compared += play(compile(sourceOf(classes, isStatic)), classes, isStatic, plan);
        },
      );
      fc.assert(property, settings);
      expect(compared).to.be.above(10 * settings.numRuns);
    });
  }
});

for (const [flavour, compile] of Object.entries(compilers)) {
  function run(source) {
    let result;
    const scope = { overload, singledispatchmethod, traced, report: (one) => (result = one) };
    new Function(...Object.keys(scope), compile(source))(...Object.values(scope));
    return result;
  }

  describe(`a method's class is known: ${flavour}`, () => {
    it("while a base class's constructor calls a subclass's wrapped overload, for the first instance", () => {
      const source = `class Base {
          constructor() { this.first = this.show(1); }
          @singledispatchmethod show(value) { return "fallback"; }
        }
        class Heir extends Base { @traced @overload("show", Number) number() { return "number"; } }
        report(new Heir().first);`;
      expect(run(source)).to.equal("number");
    });

    it("through a proxy of the class, with a wrapped static overload", () => {
      const source = `class Base {
          @singledispatchmethod static show(value) { return "fallback"; }
          @traced @overload("show", Number) static number() { return "number"; }
        }
        report(new Proxy(Base, {}).show(1));`;
      expect(run(source)).to.equal("number");
    });

    it("so that a stranger is refused, though it has a function of that name", () => {
      const source = `class Base { @singledispatchmethod show(value) { return "fallback"; } }
        function Stranger() {}
        Stranger.prototype.show = function () {};
        report(Base.prototype.show.call(new Stranger(), 1));`;
      expect(() => run(source)).to.throw(TypeError, "needs its receiver");
    });
  });
}
