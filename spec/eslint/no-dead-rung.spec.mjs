import { expect } from "chai";
import plugin from "singledispatch/eslint";
import { using } from "../support/lint.js";

const { deadRungs } = using(plugin);
const CLASSES = "class Animal {} class Dog extends Animal {} class Oops extends TypeError {}";

/** Early returns with these conditions, in a function of `x` and `y`. */
const returns = (...tests) =>
  `function f(x, y) { ${tests.map((test) => `if (${test}) return;`).join(" ")} }`;

function reported(code) {
  const source = `${CLASSES} ${code}`;
  return deadRungs(source).map(({ column, endColumn }) => source.slice(column - 1, endColumn - 1));
}

describe("no-dead-rung", () => {
  /** The test after each arrow is dead once the one before it has failed. */
  const dead = [
    ['typeof x === "number"', "'number' == typeof x"],
    ['x.type === "a"', "x?.['type'] === `a`"],
    ["x.length > y", "x.length>y"],
    ["x === Kind.A", "x === Kind.A"],
    ["x instanceof Imported", "x instanceof Imported"],
    ["x instanceof Error", "x instanceof RangeError"],
    ["x instanceof Error", "x instanceof Oops"],
    ["x instanceof Animal", "x instanceof Dog"],
    ["x instanceof Object", "x instanceof Dog"],
    ['typeof x === "object"', "Array.isArray(x)"],
    ['typeof x === "object"', "x instanceof Dog"],
    ['typeof x === "object"', "x === null"],
    ['x && typeof x === "object"', "x instanceof Map"],
    ['typeof x === "object" && x !== null', "Array.isArray(x)"],
    ['typeof x === "string"', 'x === "a"'],
    ['typeof x === "string"', 'typeof x === "string" && check(x)'],
    ["x instanceof Blob", "x instanceof File"],
    ["x instanceof Error", "x instanceof DOMException"],
    ["x instanceof Element", "x instanceof HTMLElement"],
    ["x instanceof Node", "x instanceof HTMLInputElement"],
    ['x.type == "a"', 'x.type === "a"'],
    ['x.type == "a"', "x.type == 'a'"],
    ["x == null", "x === undefined"],
    ["x === void 0", 'typeof x === "undefined"'],
  ];
  for (const [first, second] of dead) {
    it(`reports ${second} after ${first}, in each form`, () => {
      const forms = [
        returns(first, "y", second),
        `function f(x, y) { if (${first}) a(); else if (y) b(); else if (${second}) c(); }`,
        `function f(x, y) { if (${first}) a(); else { if (y) b(); else { if (${second}) c(); } } }`,
        `const f = (x, y) => ${first} ? 1 : y ? 2 : ${second} ? 3 : 4;`,
        returns(first, `y || ${second}`),
      ];
      for (const code of forms) expect(reported(code), code).to.deep.equal([second]);
    });
  }

  it("reports a repeated case, and a side that repeats its own rung", () => {
    expect(
      reported('switch (x.type) { case "a": case "b": break; case `a`: break; }'),
    ).to.deep.equal(["`a`"]);
    expect(reported(returns("x === 1 || x === 1.0"))).to.deep.equal(["x === 1.0"]);
  });

  it("reads the cases of switch (true) as conditions", () => {
    expect(
      reported("switch (true) { case x instanceof Error: break; case x instanceof TypeError: }"),
    ).to.deep.equal(["x instanceof TypeError"]);
  });

  it("does not advise moving a test that is a duplicate", () => {
    const adviceFor = (second) => deadRungs(returns("x instanceof Error", second))[0].message;
    expect(adviceFor("x instanceof Error")).to.include("the same test").and.not.include("Move");
    expect(adviceFor("x instanceof TypeError")).to.include("Move it above");
    const [inOneRung] = deadRungs(returns('typeof x === "object" || Array.isArray(x)'));
    expect(inOneRung.message).to.include("in one rung: remove this one").and.not.include("Move");
  });

  it("names the line of the test that takes the values", () => {
    const [{ message }] = deadRungs(
      "for (const x of y) {\nif (x === 1) continue;\nif (x === 1) break; }",
    );
    expect(message).to.include("never reached: the test on line 2");
  });

  const correct = [
    returns("x instanceof Dog", "x instanceof Animal", "x instanceof Object"),
    returns("Array.isArray(x)", "x === null", 'typeof x === "object"'),
    returns(
      'typeof x === "object"',
      "x instanceof Function",
      "x instanceof Object",
      "x instanceof Imported",
    ),
    returns('x && typeof x === "object"', "x === null"),
    returns('typeof x === "object" && x.ok', "Array.isArray(x)"),
    returns("x instanceof Object", "Array.isArray(x)"),
    returns("x instanceof Array", "Array.isArray(x)"),
    returns('typeof x === "string"', "x instanceof String", 'typeof y === "string"'),
    returns("x === 1", 'x === "1"', "x === 1n", "x.a === 1", 'x["a.b"] === 1', "x.a.b === 1"),
    returns("x === null", "x == null"),
    returns('x === "a"', 'x == "a"', 'typeof x === "string"', 'x == "b"'),
    returns(
      "x instanceof File",
      "x instanceof Blob",
      "x instanceof HTMLElement",
      "x instanceof Element",
    ),
    "switch (true) { case y || x instanceof Error: break; case x instanceof TypeError: }",
    "switch (true) { case y: break; case y && z: }",
    `class Call { constructor() { return Object.setPrototypeOf(() => {}, new.target.prototype); } } class Sub extends Call {} ${returns('typeof x === "object"', "x instanceof Sub")}`,
    returns("eat(x)", "eat(x)", "isDone(x)", "isDone(x)"),
    returns("x.type === 1", "advance(x)", "x.type === 1"),
    returns("x === 1", "(x = y) === 2", "x === 1"),
    returns("x.type === 1", "advance(x) && x.type === 1"),
    returns("x-- > 0", "x-- > 0"),
    "function f(x) { if (x === 1) a(); if (x === 1) b(); }",
    "function f(x) { if (x === 1) return; x = next(); if (x === 1) return; }",
    "function f(x) { if (x === 1) { if (a) return; } if (x === 1) return; }",
    "function f(x) { if (x === 1) return; else x = 1; if (x === 1) return; }",
    "function f(x, Error) { if (x instanceof Error) return; if (x instanceof TypeError) return; }",
    'function f(x, Array) { if (typeof x === "object") return; if (Array.isArray(x)) return; }',
    "function f(x, undefined) { if (x == null) return; if (x === undefined) return; }",
    `class Call extends Function {} ${returns('typeof x === "object"', "x instanceof Call")}`,
    `class Odd { static [Symbol.hasInstance]() {} } class Sub extends Odd {} ${returns("x instanceof Odd", "x instanceof Sub")}`,
    `let A = class {}; class B extends A {} A = Map; ${returns("x instanceof A", "x instanceof B")}`,
    `class A extends B {} class B extends A {} ${returns("x instanceof Dog", "x instanceof A")}`,
  ];
  for (const code of correct) {
    it(`is quiet on ${code}`, () => expect(reported(code)).to.deep.equal([]));
  }
});
