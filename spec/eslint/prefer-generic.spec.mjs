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
const rungs = (body = "return g(1);") =>
  `if (x === "a") { ${body} } if (x === "b") return g(2); if (x === "c") return g(3);`;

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
      `const f = (x) => ${Array.from({ length: count }, (_, n) => `x.n === ${n} ? g(${n}) : `).join("")}-1;`;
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

  it("takes imported classes, constants and predicates as they are", () => {
    const code = rewritten(
      `"use strict";
const { Kind, Remote, $isMap } = require("./remote.js");
class Local {}
function isÉtat(n) { return n % 2; }
function kind(x) {
  if (Array.isArray(x)) return g(1);
  if ($isMap(x) || isÉtat(x)) return 2;
  if (x == null) return 3;
  if (x.kind === Kind.A) return 4;
  if (x.kind == "b") return 5;
  if (x instanceof Remote || x instanceof Local || x instanceof Number) return 6;
  if (x === 0 || typeof x === "string") return 7;
}`,
      "FILE.JS",
    );
    expect(code).to.include(`require("./remote.js");
const { boxed, literal, Nullish, singledispatch, tagged, when } = require("singledispatch");
class`).and.include(`const kind = singledispatch((_x) => {}, { name: "kind" })
  .register(when(Array.isArray), () => g(1))
  .register([when($isMap), when(isÉtat)], () => 2)
  .register(Nullish, () => 3)
  .register(tagged("kind", Kind.A), () => 4)
  .registerCases("kind", {
    b: () => 5,
  })
  .register([Remote, Local, boxed(Number)], () => 6)
  .register([String, literal(0)], () => 7);`);
  });

  it("keeps the rungs in their order, cases that share a body too", () => {
    const code = rewritten(
      'function f(x) { switch (x.n) { case "b": case "z": return g(1); case "a": return g(2); case "y": return g(3); } }',
    );
    expect(code.match(/"b", "z"|\b[ay]:|g\(\d\)/g).join(" ")).to.equal(
      '"b", "z" g(1) a: g(2) y: g(3)',
    );
  });

  it("gives either zero the key that matches both, as === does", () => {
    for (const zero of ["0", "-0"]) {
      const code = rewritten(`function f(x) { if (x === ${zero}) return g(0); ${rungs()} }`);
      expect(code).to.include(".register(literal(0),");
    }
  });

  it("passes a module's predicate as it is, but no static one, which may use its class", () => {
    const file = (
      last,
    ) => `import * as Types from "./types.js"; import ts, { Address } from "./remote.js";
      export const f = (x) => Types.isA(x) ? g(1) : ts.isB(x) ? 2 : ${last}(x) ? 3 : 4;`;
    expect(rewritten(file("Types.isC")))
      .to.include("when(Types.isA)")
      .and.include("when(ts.isB)");
    expect(ladders(file("Address.isAddress"))[0].message).to.include("no exact key");
  });

  it("adds to an import that is there, and steps around the file's own names", () => {
    const code = rewritten(
      `import { when } from "singledispatch";\nconst literal = 1;\nfunction f(x) { ${rungs()} }`,
    );
    expect(code)
      .to.include("import { when, literal as literalKey, singledispatch }")
      .and.include('literalKey("a")');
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
      "export function f(x) {\n  if (x === 1) return g(1)\n  if (x === 2) return 2\n  if (x === 3) return 3\n}\n";
    expect(rewritten(code)).to.include("singledispatch(").and.not.include(";");
  });

  it("keeps a directive that stands inside a rung", () => {
    const code = rewritten(`function f(x) { ${rungs("/* c8 ignore next */ return g();")} }`);
    expect(code).to.include("singledispatch(").and.include("/* c8 ignore next */ return g();");
  });

  it("writes one pair of braces for a block that a break follows", () => {
    const code = rewritten(
      "function f(x) { switch (x.n) { case 'a': { g(); } break; case 'b': { h(); } /* Why. */ break; case 'c': i(); } }",
    );
    expect(code).to.include("a: () => {\n      g();\n    },").and.include("/* Why. */");
  });

  it("rewrites a rung that assigns to a parameter which nothing reads afterwards", () => {
    const code =
      "function f(x, n) { if (x === 1) g(n += 1); else if (x === 2) g(n); else if (x === 3) g(0); }";
    expect(rewritten(code)).to.include("(_x, n) => {\n    g(n += 1);");
  });

  it("makes a const, so that an import cycle which calls it too early fails aloud", () => {
    const folder = scratch("cycle");
    const code = rewritten(
      `import "./b.js"; const g = (n) => n, h = () => f("a"); export function f(x) { ${rungs()} } console.log(h());`,
    );
    writeFileSync(join(folder, "a.js"), code);
    writeFileSync(join(folder, "b.js"), "");
    expect(runNode([join(folder, "a.js")])).to.equal("1\n");
    writeFileSync(join(folder, "b.js"), 'import { f } from "./a.js"; f("a");');
    expect(spawnNode([join(folder, "a.js")]).stderr).to.include(
      "Cannot access 'f' before initialization",
    );
  });

  it("keeps a parameter that only a tag of JSX names, though the parser does not see it used", () => {
    const { rewriteAll: inJSX } = using(plugin, {
      parser: { parseForESLint: parseAsESLint9 },
      parserOptions: { ecmaFeatures: { jsx: true } },
    });
    const { code } = inJSX(`function f(x, Icon) { ${rungs("return <Icon />;")} }`, "file.jsx");
    expect(code).to.include("(_x, Icon) => <Icon />");
  });

  const tags = (body) => rungs(body).replaceAll("x ===", "x.type ===");
  const tests = (...list) =>
    `function f(x, y) { ${list.map((test) => `if (${test}) return g();`).join(" ")} }`;
  const refused = {
    "not all of a top-level function": [
      `function f(x) { g(); ${tags()} }`,
      `export const f = (all) => all.map((x) => { ${tags()} });`,
      `function f(x) { if (g()) { ${tags()} return; } }`,
      `function f(o) { ${rungs().replaceAll("x ===", "typeof o.x ===")} }`,
      `function f() { ${rungs()} }`,
      `class A { f(x) { ${rungs()} } }`,
      `export default function f(x) { ${rungs()} }`,
      `exports.f = (x) => { ${rungs()} };`,
      "const x = g(); x === 1 ? a() : x === 2 ? b() : x === 3 ? c() : 0;",
    ],
    "Rewrite it by hand": [
      `async function f(x) { ${rungs("return await x;")} }`,
      `function* f(x) { ${rungs("return yield x;")} }`,
      `function f(x, a, b, c, d) { ${rungs()} }`,
      `function f(x, depth = 0) { ${rungs()} }`,
      `function f(x) { ${rungs()} } new Worker(f.toString());`,
      `function f(x) { ${rungs()} } f = g;`,
    ],
    "no exact key": [
      tests("x === 1", "x instanceof URL", "x === 2"),
      tests("x === 1 && y", "x === 2", "x === 3"),
      tests("x === 1", 'typeof x === "object"', "x === 3"),
      tests("x.length === 1", "x.length === 2", "x.length === 3"),
      "function f(x) { switch (true) { case x === 1: return g(); case x === 2: return; case x === 3: return; case h(): return; } }",
    ],
    "another order": [
      tests("x instanceof Map", "x instanceof Set", "Array.isArray(x)"),
      tests("x instanceof Error", 'x.code === "a"', "x === 1"),
      tests("x instanceof Error", "x instanceof TypeError", "x === 1"),
      tests('x.a === "a"', 'x.b === "b"', "x === 1"),
      `import { isFoo } from "foo"; ${tests("x === null", "isFoo(x)", "x === 1")}`,
      `import { ONE } from "foo"; ${tests("x instanceof Date", "x === ONE", "x === 1")}`,
    ],
    "looks up constants": [
      `function f(x) { ${rungs()} if (x === 4) return 4; if (x === 5) return 5; }`,
      `function f(x) { ${rungs()} if (x === 4) return 4; if (x.n === 5) return 5; }`,
      'const f = (x) => x instanceof Date ? "date" : x instanceof Map ? -1 : x instanceof Set ? `set` : x instanceof Error ? Kind.Error : x === null ? null : g(x);',
    ],
    "entries of a table": [
      "function f(x) { switch (x.n) { case 1: case 2: return g(); case 3: case 4: return 2; case 5: return 3; } }",
      `function f(x) { switch (x.n) { ${[..."123456789"].map((n) => `case ${n}: return g();`).join(" ")} } }`,
    ],
    "before a `const`": [
      `g(); function g() { return f("c"); } function f(x) { ${rungs()} }`,
      `class A { [f("c")]() {} } function f(x) { ${rungs()} }`,
      `class A { static a = f("c"); } function f(x) { ${rungs()} }`,
    ],
    "falls through": [
      "function f(x) { switch (x) { case 1: a(); case 2: b(); break; case 3: c(); } }",
      "function f(x) { switch (x) { case 1: return; case 2: return; case 3: return; case 4: default: a(); } }",
    ],
    "others go on": [
      `function f(x) { if (x === 1) return 1; else if (x === 2) a(); else if (x === 3) b(); c(); }`,
    ],
    "into the fallback": [`function f(x) { ${rungs()} ${"a();".repeat(1000)} }`],
    "`this`, `arguments` or `eval`": [
      `function f(x) { ${rungs("return arguments[1];")} }`,
      `function f(x) { ${rungs("return new.target;")} }`,
      `function f(x, y) { ${rungs("return eval('y');")} }`,
      `function f(x) { ${rungs("return () => this;")} }`,
    ],
    "used elsewhere": [
      `function f(x) { ${rungs("var n = 1; return n;")} return n; }`,
      `function f(x) { ${rungs("return h();")} function h() {} }`,
      `function f(x) { ${rungs("function h() {} return h;")} } module.exports = f;`,
    ],
    "parted from its code": [
      `function f(x) { /* istanbul ignore else */ ${rungs()} }`,
      `function f(x /* The subject. */) { ${rungs()} }`,
      "function f(x) { switch (x.n) { case 1: // One.\n case 2: return g(); case 3: return 2; case 5: return 3; } }",
      "function f(x) { switch (x) { case 1: return g(); case 2: return 2;\n// #if DEBUG\ncase 3: return 3;\n// #endif\n} }",
    ],
    "comes too late": [`function f(x) { ${rungs()} } const { when } = require("singledispatch");`],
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
