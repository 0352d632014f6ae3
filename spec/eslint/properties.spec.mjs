import { expect } from "chai";
import fc from "fast-check";
import * as library from "singledispatch";
import plugin from "singledispatch/eslint";
import { values as matrix } from "../keys/values.js";
import { Animal, Dog } from "../support/animals.js";
import { using } from "../support/lint.js";
import { propertySettings } from "../support/processes.js";

const { deadRungs, rewriteAll } = using(plugin);
const settings = propertySettings(1000);

const words = (text) => text.split(" ");
const TESTS = [
  ...words("string number boolean bigint symbol undefined object function").map(
    (type) => `typeof x === "${type}"`,
  ),
  ...words(
    "Animal Dog Base Derived Late Error RangeError Map Array Object Function Number Uint8Array Even",
  ).map((name) => `x instanceof ${name}`),
  ...words('null undefined 0 "text" false ZERO 0n').map((value) => `x === ${value}`),
  ...words('"circle" "1" 1 undefined "__proto__"').map((tag) => `x?.kind === ${tag}`),
  'x?.meta?.kind === "a"',
  "x?.length === 0",
  "x == null",
  "Array.isArray(x)",
  "isFalsy(x)",
  "isMap(x)",
  'typeof x === "object" && x !== null',
  'typeof x === "string" && x.length > 0',
];
/** Most random ladders have a test with no key, or one out of order, so some draw on these alone. */
const WITH_KEYS = TESTS.filter(
  (test) =>
    !/object|function|Late|Even|is[AFM]|of (Array|Object|Function)|length|kind === undefined/.test(
      test,
    ),
);
const SWITCHES = {
  "x?.kind": words('"circle" "1" 1 undefined "__proto__" "toString" ZERO'),
  x: words('"" "text" 0 -0 NaN null undefined false ZERO'),
  "typeof x": words('"string" "number" "object" "function" "undefined" "bigint"'),
};

/** Each body is given its rung's number. Some return, and some go on. */
const BODIES = [
  (n) => `return String(${n});`,
  (n) => `return [${n}, before, after];`,
  (n) => `/* c${n} */ const own = ${n}; return own + local; // end\n`,
  (n) => `throw new Error("thrown ${n}");`,
  (n) => `log.push(${n}, typeof x);`,
  (n) => `local += ${n}; return () => local;`,
  (n) => `if (after) return ${n}; log.push(${n});`,
];
const EXPRESSIONS = [
  (n) => `${n}`,
  (n) => `({ n: ${n}, local })`,
  (n) => `(log.push(${n}), after)`,
];
const TAILS = ["", "return -1;", "return local;", "log.push(local); return before;"];

const rung = fc.record({
  tests: fc.oneof(
    { arbitrary: fc.tuple(fc.nat(200)), weight: 4 },
    { arbitrary: fc.tuple(fc.nat(200), fc.nat(200)), weight: 1 },
  ),
  body: fc.oneof(fc.nat(2), fc.nat(BODIES.length - 1)),
  breaks: fc.constantFrom(true, true, true, false),
});
const plans = fc.record({
  pool: fc.constantFrom(WITH_KEYS, WITH_KEYS, WITH_KEYS, TESTS),
  form: fc.constantFrom("returns", "else", "ternary", ...Object.keys(SWITCHES)),
  rungs: fc.array(rung, { minLength: 3, maxLength: 5 }),
  otherwise: fc.option(fc.nat(BODIES.length - 1), { freq: 2 }),
  tail: fc.constantFrom("", "", ...TAILS),
  setting: fc.constantFrom(...Array(8).fill("plain"), "loop", "try"),
});

function ladderOf({ form, rungs, otherwise, pool = TESTS }) {
  const choose = (list, at) => list[at % list.length];
  const condition = ({ tests }) => tests.map((at) => choose(pool, at)).join(" || ");
  const last = otherwise === null ? undefined : BODIES[otherwise](99);
  if (form === "ternary") {
    return `return ${rungs.map((one, n) => `${condition(one)} ? ${choose(EXPRESSIONS, one.body)(n)} :`).join(" ")} 99;`;
  }
  if (form in SWITCHES) {
    const labels = ({ tests }) =>
      tests.map((at) => `case ${choose(SWITCHES[form], at)}:`).join(" ");
    const cases = rungs.map(
      (one, n) => `${labels(one)} { ${BODIES[one.body](n)} ${one.breaks ? "break;" : ""} }`,
    );
    return `switch (${form}) { ${cases.join("\n")} ${last ? `default: ${last}` : ""} }`;
  }
  const ifs = rungs.map((one, n) => `if (${condition(one)}) { ${BODIES[one.body](n)} }`);
  return ifs.join(form === "else" ? " else " : "\n") + (last ? ` else { ${last} }` : "");
}

function programOf(plan) {
  const ladder = ladderOf(plan);
  const placed = {
    loop: `for (const _ of [1, 2]) { ${ladder} }`,
    try: `try { ${ladder} } finally { log.push(local); }`,
  };
  return `"use strict";
const { Animal, Dog, Even, isMap, log } = require("given");
const ZERO = 0;
class Base {}
class Derived extends Base {}
function isFalsy(value) { log.push("asked"); return !value; }
function run(before, x, after, local) {
  ${placed[plan.setting] ?? ladder}
  ${plan.form === "ternary" ? "" : plan.tail}
}
class Late extends Derived {}
Object.assign(exports, { run, instances: [new Base(), new Derived(), new Late()] });`;
}

/** The rule's page lists other realms among the ways in which any generic differs from a ladder. */
function isForeign(value) {
  let root = Object(value);
  while (Object.getPrototypeOf(root)) root = Object.getPrototypeOf(root);
  return root !== Object.prototype && Object.hasOwn(root, "hasOwnProperty");
}

const values = [
  ...matrix.map(([value]) => value).filter((value) => !isForeign(value)),
  ...[1, "1", 0, "__proto__", "toString"].map((kind) => ({ kind })),
  ...[Array, Function, Map].map(({ prototype }) => Object.create(prototype)),
  Object.assign(new RangeError(), { kind: "circle", meta: { kind: "a" } }),
  2,
];

/** All that each call returns, throws and logs. */
function behaviourOf(code) {
  const log = [];
  const Even = Object.defineProperty(class {}, Symbol.hasInstance, {
    value: (value) => value === 2,
  });
  const given = { Animal, Dog, Even, log, isMap: (value) => value instanceof Set };
  const exports = {};
  new Function("require", "exports", code)((name) => (name === "given" ? given : library), exports);
  return [...values, ...exports.instances].map((value, index) => {
    try {
      const result = exports.run("before", value, index % 2, 10);
      return [typeof result === "function" ? result() : result, log.splice(0)];
    } catch (error) {
      return [error.message, log.splice(0)];
    }
  });
}

describe("on random ladders", () => {
  it("a rewrite behaves as its ladder on the matrix of values, and keeps every comment", function () {
    this.timeout(0);
    let rewrites = 0;
    const commentsIn = (code) => new Set(code.match(/\/\* c\d+ \*\//g));
    const property = fc.property(plans, (plan) => {
      const original = programOf(plan);
      const { code, count } = rewriteAll(original);
      // Of two imported classes, the rule's page says that the more specific one wins.
      if (!count || /instanceof Animal[^]*instanceof Dog|instanceof Even/.test(original)) return;
      rewrites++;
      expect(behaviourOf(code), code).to.deep.equal(behaviourOf(original));
      expect(commentsIn(code)).to.deep.equal(commentsIn(original));
    });
    fc.assert(property, settings);
    expect(rewrites).to.be.above(settings.numRuns / 12);
  });

  it("a rewrite keeps the order of any two tests that one value can pass", function () {
    this.timeout(0);
    const overlapping = [
      "x instanceof Error",
      "x instanceof RangeError",
      'x?.kind === "circle"',
      'x?.meta?.kind === "a"',
      "isFalsy(x)",
      "x == null",
      "x === 0",
      'typeof x === "number"',
    ].map((test) => TESTS.indexOf(test));
    let rewrites = 0;
    for (const first of overlapping) {
      for (const second of overlapping) {
        const rungs = [first, second, 0].map((at) => ({ tests: [at], body: 0 }));
        const original = programOf({ form: "returns", rungs, otherwise: null, tail: "" });
        const { code, count } = rewriteAll(original);
        rewrites += count;
        expect(behaviourOf(code), code).to.deep.equal(behaviourOf(original));
      }
    }
    expect(rewrites).to.be.at.least(20);
  });

  it("no value passes a test that is reported as dead", function () {
    this.timeout(0);
    let reports = 0;
    const property = fc.property(plans, (plan) => {
      const original = programOf({ ...plan, form: plan.form in SWITCHES ? "returns" : plan.form });
      const lines = original.split("\n");
      for (const { line, column, endColumn } of deadRungs(original)) {
        reports++;
        const text = lines[line - 1];
        const watched = `((${text.slice(column - 1, endColumn - 1)}) && log.push("passed"))`;
        const code = lines
          .with(line - 1, text.slice(0, column - 1) + watched + text.slice(endColumn - 1))
          .join("\n");
        expect(
          behaviourOf(code).flatMap(([, log]) => log),
          code,
        ).not.to.include("passed");
      }
    });
    fc.assert(property, { ...settings, numRuns: settings.numRuns / 2 });
    expect(reports).to.be.above(settings.numRuns / 10);
  });
});
