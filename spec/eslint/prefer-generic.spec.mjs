import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { analyze } from "eslint-scope";
import { parse, VisitorKeys } from "espree";
import plugin from "singledispatch/eslint";
import { using } from "../support/lint.js";
import { runNode, scratch, spawnNode } from "../support/processes.js";

const { deadRungs, ladders, rewriteAll } = using(plugin);
const rewritten = (code, filename) => rewriteAll(code, filename).code;

/** Three early returns on `x`, the first with this body. */
const rungs = (body = "return 1;") =>
  `if (x === "a") { ${body} } if (x === "b") return 2; if (x === "c") return 3;`;

/** ESLint 9 counts no name in a JSX tag as a use of a variable. */
function parseAsESLint9(text, options) {
  const ast = parse(text, options);
  const settings = { ecmaVersion: 2024, sourceType: "module", childVisitorKeys: VisitorKeys };
  return { ast, scopeManager: analyze(ast, settings) };
}

const AREA = `// Shapes.

/** Its area. */
export function area(scale, shape) {
  switch (shape.kind) {
    // Round.
    case "circle":
      return 3 * shape.radius ** 2 * scale; // Roughly.
    case "square": {
      const text = \`side
      \${shape.side}\`;
      return text.length;
    }
    case "dot":
    case "line":
      return 0;
    default:
      throw new Error("unknown");
  }
}
`;

const AREA_REWRITTEN = `// Shapes.

import { singledispatch, tagged } from "singledispatch";

/** Its area. */
export const area = singledispatch(
  (_scale, _shape) => {
    throw new Error("unknown");
  },
  { name: "area", on: 1 },
)
  .registerCases("kind", {
    // Round.
    circle: (scale, shape) => {
      return 3 * shape.radius ** 2 * scale; // Roughly.
    },
    square: (_scale, shape) => {
      const text = \`side
      \${shape.side}\`;
      return text.length;
    },
  })
  .register(tagged("kind", "dot", "line"), () => 0);
`;

describe("prefer-generic", () => {
  it("reports from five rungs on, unless told otherwise, and never fixes by itself", () => {
    const ladder = (count) =>
      `const f = (x) => ${Array.from({ length: count }, (_, n) => `x.n === ${n} ? ${n} : `).join("")}-1;`;
    const [report] = ladders(ladder(5), "file.js", null);
    expect(report.message).to.equal(
      "This ladder has 5 rungs on `x`. It can be a generic function.",
    );
    expect([report.fix, report.suggestions.length]).to.deep.equal([undefined, 1]);
    expect([
      ladders(ladder(4), "file.js", null).length,
      ladders(ladder(2), "file.js", 2).length,
    ]).to.deep.equal([0, 1]);
  });

  it("takes no tests of different subjects, or of no type or tag, for a ladder", () => {
    expect(
      ladders(
        "const f = (x, y) => x === 1 ? 1 : y === 1 ? 2 : x === 2 ? 3 : x > 5 ? 4 : x === 3 ? 5 : 6;",
      ),
    ).to.deep.equal([]);
  });

  it("turns a function that is one switch into a generic, with its comments and strings intact", () => {
    expect(rewritten(AREA)).to.equal(AREA_REWRITTEN);
  });

  const layouts = {
    "CRLF line ends": (text) => text.replaceAll("\n", "\r\n"),
    "a byte-order mark": (text) => `\uFEFF${text}`,
    "a shebang": (text) => `#!/usr/bin/env node\n${text}`,
    "single quotes": (text) => text.replaceAll('"', "'"),
    tabs: (text) => text.replace(/^(  )+(?! *\$)/gm, (spaces) => "\t".repeat(spaces.length / 2)),
  };
  for (const [name, change] of Object.entries(layouts)) {
    it(`keeps ${name}`, () => expect(rewritten(change(AREA))).to.equal(change(AREA_REWRITTEN)));
  }

  it("reports by default only a ladder that it has a rewrite for", () => {
    const code = `async function f(x) { ${rungs("return await x;")} }`;
    expect(
      [null, "rewritable", "all"].map((report) => ladders(code, "file.js", 3, report).length),
    ).to.deep.equal([0, 0, 1]);
  });

  it("takes imported classes, constants and predicates as they are, and keeps the order", () => {
    const code = rewritten(
      `"use strict";
const { Kind, Remote, isMap } = require("./remote.js");
class Local {}
function isÉtat(n) { return n % 2; }
exports.kind = function (x) {
  if (x == null) return 0;
  if (Array.isArray(x)) return 1;
  if (isMap(x)) return 2;
  if (isÉtat(x)) return 3;
  if (x.kind === Kind.A) return 4;
  if (x.kind == "b") return 5;
  if (x instanceof Remote || x instanceof Local || x instanceof Number) return 6;
  if (x === 0 || typeof x === "string") return 7;
};`,
      "FILE.JS",
    );
    expect(code).to.include(`require("./remote.js");
const { boxed, literal, Nullish, singledispatch, tagged, when } = require("singledispatch");
class`).and.include(`const kindCases = singledispatch(() => {})
  .registerCases("kind", {
    b: () => 5,
  })
  .register(Nullish, () => 0)
  .register(when(Array.isArray), () => 1)
  .register(when(isMap), () => 2)
  .register(when(isÉtat), () => 3)
  .register(tagged("kind", Kind.A), () => 4)
  .register([Remote, Local, boxed(Number)], () => 6)
  .register([String, literal(0, -0)], () => 7)
  .prefer(Nullish);

exports.kind = function (x) {
  return kindCases(x);
};`);
  });

  it("calls a static predicate on its class, and passes a module's function as it is", () => {
    const code = rewritten(
      `import * as Types from "./types.js"; import ts, { Address } from "./remote.js";
      export const f = (x) => Types.isA(x) ? 1 : ts.isB(x) ? 2 : Address.isAddress(x) ? 3 : 4;`,
    );
    expect(code)
      .to.include("when(Types.isA)")
      .and.include("when(ts.isB)")
      .and.include("when((x) => Address.isAddress(x))");
  });

  it("adds to an import that is there, and steps around the file's own names", () => {
    const code = rewritten(
      `import { when } from "singledispatch";\nconst literal = 1, fCases = 2;\nconst o = { f(x) { ${rungs()} } };`,
    );
    expect(code)
      .to.include("import { when, literal as literalKey, singledispatch }")
      .and.include("return fCases2(x);");
  });

  const headers = [
    "/** @jsxImportSource preact */",
    "/**\n * @jest-environment jsdom\n */",
    "/*! Some terms. */",
    "// Copyright the authors.\n// See the file beside this one.",
  ];
  for (const header of headers) {
    it(`leaves ${JSON.stringify(header)} first in its file`, () => {
      for (const next of ["", 'import "./first.js";\n']) {
        const code = rewritten(`${header}\n${next}export function f(x) { ${rungs()} }`);
        expect(code.split("import {")[0]).to.equal(`${header}\n${next}`);
      }
    });
  }

  it("writes no semicolons in a file that has none", () => {
    const code =
      "export function f(x) {\n  if (x === 1) return 1\n  if (x === 2) return 2\n  if (x === 3) return 3\n}\n";
    expect(rewritten(code)).to.include("singledispatch(").and.not.include(";");
  });

  it("keeps a directive that stands inside a rung, or belongs to the next statement", () => {
    const code = rewritten(
      "function f(x) { if (x.n === 1) { /* c8 ignore next */ g(); } else if (x.n === 2) g(2); else if (x.n === 3) g(3);\n// @ts-ignore\nh(); }",
    );
    expect(code).to.include("/* c8 ignore next */ g();").and.include("fCases(x);\n// @ts-ignore");
  });

  it("writes one pair of braces for a block that a break follows", () => {
    const code = rewritten(
      "function f(x) { switch (x.n) { case 'a': { g(); } break; case 'b': { h(); } /* Why. */ break; case 'c': i(); } }",
    );
    expect(code)
      .to.include("a: () => {\n    g();\n  },".replaceAll("\n", "\n  "))
      .and.include("/* Why. */");
  });

  it("rewrites a rung that assigns to a parameter which nothing reads afterwards", () => {
    const code =
      "function f(x, n) { if (x === 1) g(n += 1); else if (x === 2) g(n); else if (x === 3) g(0); }";
    expect(rewritten(code)).to.include("(_x, n) => {\n    g(n += 1);");
  });

  it("makes a const, so that an import cycle which calls it too early fails aloud", () => {
    const folder = scratch("cycle");
    const code = rewritten(
      `import "./b.js"; const g = () => f("a"); export function f(x) { ${rungs()} } console.log(g());`,
    );
    writeFileSync(join(folder, "a.js"), code);
    writeFileSync(join(folder, "b.js"), "");
    expect(runNode([join(folder, "a.js")])).to.equal("1\n");
    writeFileSync(join(folder, "b.js"), 'import { f } from "./a.js"; f("a");');
    expect(spawnNode([join(folder, "a.js")]).stderr).to.include(
      "Cannot access 'f' before initialization",
    );
  });

  it("offers nothing where a tag of JSX names a parameter that the parser does not see used", () => {
    const { ladders: inJSX } = using(plugin, {
      parser: { parseForESLint: parseAsESLint9 },
      parserOptions: { ecmaFeatures: { jsx: true } },
    });
    const [report] = inJSX(
      `const o = { f(x, Icon) { ${rungs("return <Icon />;")} } };`,
      "file.jsx",
    );
    expect(report.message).to.include("cannot leave its function");
  });

  const tags = (body) => rungs(body).replaceAll("x ===", "x.type ===");
  const refused = {
    "neither a whole function": [
      `function f(x) { g(); ${rungs()} }`,
      `export const f = (all) => all.map((x) => { g(); ${tags()} });`,
      `function f(x) { if (g()) { ${tags()} return; } }`,
    ],
    "inline `when`": [
      "const f = (x) => x === 1 ? 1 : x instanceof URL ? 2 : x instanceof Request ? 3 : 4;",
    ],
    "over four parameters": [`function f(x, a, b, c, d) { ${rungs("return a + b + c + d;")} }`],
    "plain values": [
      `function f(x) { ${rungs()} if (x === 4) return 4; if (x === 5) return 5; }`,
      `function f(x) { ${rungs()} if (x === 4) return 4; if (x.n === 5) return 5; }`,
    ],
    "long `prefer`": [
      `function f(x) { ${["Map", "Set", "Date", "Error"].map((name) => `if (x instanceof ${name}) return 1;`).join(" ")} if (Array.isArray(x)) return 2; }`,
    ],
    "into groups": [
      "function f(x) { switch (x.n) { case 1: case 2: return 1; case 3: case 4: return 2; case 5: return 3; } }",
      "function f(x) { switch (x.n) { case 1: // One.\n case 2: return 1; case 3: return 2; case 5: return 3; } }",
    ],
    "its own `tagged`": [
      `function f(x) { switch (x.n) { ${[..."123456789"].map((n) => `case ${n}: return ${n};`).join(" ")} } }`,
    ],
    "as its own": [`function f(x) { let list; ${tags("list = [x]; return list;")} }`],
    "far from the function": [`class A { ${"\n".repeat(40)} f(x) { ${rungs()} } } export {};`],
    "not a parameter or a variable": [
      `function f(o) { ${rungs().replaceAll("x ===", "typeof o.x ===")} }`,
      "const x = g(); x === 1 ? a() : x === 2 ? b() : x === 3 ? c() : 0;",
    ],
    "before a `const`": [`g(); function g() { return f("c"); } function f(x) { ${rungs()} }`],
    "falls through": [
      "function f(x) { switch (x) { case 1: a(); case 2: b(); break; case 3: c(); } }",
      "function f(x) { switch (x) { case 1: return; case 2: return; case 3: return; case 4: default: a(); } }",
    ],
    "others go on": [
      `function f(x) { if (x === 1) return 1; else if (x === 2) a(); else if (x === 3) b(); c(); }`,
    ],
    "into the fallback": [`function f(x) { ${rungs()} ${"a();".repeat(1000)} }`],
    "`continue`": [
      `function f(x) { for (;;) { ${rungs("continue;")} return; } }`,
      `function f(x) { out: { ${rungs("break out;")} } }`,
    ],
    "`await`": [
      `async function f(x) { ${rungs("return await x;")} }`,
      `function* f(x) { ${rungs("return yield x;")} }`,
    ],
    "cannot leave its function": [
      `function f(x) { ${rungs("return arguments[1];")} }`,
      `function f(x) { ${rungs("return new.target;")} }`,
      `function f(x, y) { ${rungs("return eval('y');")} }`,
      `class A extends B { f(x) { ${rungs("return super.f();")} } }`,
      `class A { #p; f(x) { ${rungs("return x.#p;")} } }`,
      `class A { f(x) { ${rungs("return this;")} } }`,
    ],
    "a local function": [
      `function g(y) { return (x) => { ${rungs("return y;")} }; }`,
      `function f(x) { function h() {} ${tags("return h();")} }`,
    ],
    "strict mode": [`module.exports = class { f(x) { ${rungs()} } };`],
    "as source text": [
      `exports.task = (x) => { const os = require("node:os"); ${rungs()} };`,
      `function f(x) { ${rungs()} } new Worker(f.toString());`,
    ],
    "outlives it": [
      `function f(x) { let n; if (x.n === 1) n = 1; else if (x.n === 2) n = 2; else if (x.n === 3) n = 3; g(n); }`,
      `function f(x) { let n; g(() => n); ${tags("return n = 1;")} }`,
    ],
    "may change": [
      `function f(x) { let n; const set = () => n++; ${tags("set(); return n;")} }`,
      `function f(x) { if (x.n === 1) g(late); else if (x.n === 2) g(2); else if (x.n === 3) g(3); const late = 1; }`,
    ],
    "used elsewhere": [`function f(x) { ${rungs("const x = 1; return x;")} }`],
    "more than the subject": [
      `function f(x, y) { if (x === 1 && y) return; if (x === 2) return; if (x === 3) return; }`,
    ],
    "instructs a tool": [
      `function f(x) { ${rungs()}\n//>>includeStart("debug");\nthrow g();\n//>>includeEnd("debug");\n}`,
      `function f(x) { /* istanbul ignore else */ ${rungs()} }`,
      `function f(x) { g();\n// eslint-disable-next-line curly\n${tags()} }`,
      "function f(x) { switch (x) { case 1: return 1; case 2: return 2;\n// #if DEBUG\ncase 3: return 3;\n// #endif\n} }",
    ],
    "comes too late": [
      `exports.f = (x) => { ${rungs()} }; const { when } = require("singledispatch");`,
    ],
  };
  for (const [reason, codes] of Object.entries(refused)) {
    it(`lists it, when asked, without a rewrite where it says: ${reason}`, () => {
      for (const code of codes) {
        const reports = ladders(code);
        expect(reports, code).to.have.length(1);
        expect(reports[0].message, code).to.include(reason);
        expect(reports[0].suggestions).to.equal(undefined);
      }
    });
  }

  it("offers nothing in a script or a component, where it cannot import", () => {
    const [report] = using(plugin, { sourceType: "script" }).ladders(
      `function f(x) { ${rungs()} }`,
    );
    expect(report.message).to.include("no way to import");
    expect(ladders(`export function f(x) { ${rungs()} }`, "file.vue")[0].message).to.include(
      "no way to import",
    );
  });

  it("takes very long ladders, conditions and paths in its stride", () => {
    const many = (count, write, between = " ") =>
      Array.from({ length: count }, (_, n) => write(n)).join(between);
    const code = `function f(x) { ${many(3000, (n) => `if (x === ${n}) return ${n};`)} }
      function g(x) { ${many(500, (n) => `if (x === ${n}) a();`, " else ")} }
      function h(x) { if (${many(500, (n) => `x === ${n}`, " || ")}) return; if (x${".a".repeat(500)} === 1) return; switch (x) {} }`;
    expect([ladders(code).length, deadRungs(code).length]).to.deep.equal([2, 0]);
  });
});
