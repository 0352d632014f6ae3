import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import plugin from "singledispatch/eslint";
import { using } from "../support/lint.js";
import { runNode, scratch } from "../support/processes.js";

const { deadRungs, ladders, rewriteAll } = using(plugin);
const rewritten = (code, filename) => rewriteAll(code, filename).code;

/** Three early returns on `x`, the first with this body. */
const rungs = (body = "return 1;") =>
  `if (x === "a") { ${body} } if (x === "b") return 2; if (x === "c") return 3;`;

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
export const area = singledispatch((_scale, _shape) => {
  throw new Error("unknown");
}, { name: "area", on: 1 })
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
      `const f = (x) => ${Array.from({ length: count }, (_, n) => `x === ${n} ? ${n} : `).join("")}-1;`;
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

  it("uses real keys where they mean the same, and when where they do not", () => {
    const code = rewritten(`"use strict";
const { Remote, isMap } = require("./remote.js");
class Local {}
function isOdd(n) { return n % 2; }
exports.kind = function (x) {
  if (x == null) return 0;
  if (Array.isArray(x)) return 1;
  if (isMap(x)) return 2;
  if (isOdd(x)) return 3;
  if (x instanceof Remote) return 4;
  if (x instanceof Local || x instanceof Number) return this.local;
  if (x === 0 || typeof x === "string") return 6;
};`);
    expect(code).to.include(`"use strict";
const { boxed, literal, Nullish, singledispatch, when } = require("singledispatch");
const { Remote`).and.include(`const kindCases = singledispatch(() => {})
  .register(Nullish, () => 0)
  .register(when(Array.isArray), () => 1)
  .register(when((x) => isMap(x)), () => 2)
  .register(when(isOdd), () => 3)
  .register(when((x) => x instanceof Remote), () => 4)
  .register([Local, boxed(Number)], function () {
    return this.local;
  })
  .register([String, literal(0, -0)], () => 6)
  .prefer(Nullish);

exports.kind = function (x) {
  return kindCases.call(this, x);
};`);
  });

  it("adds to an import that is there, and steps around the file's own names", () => {
    const code = rewritten(
      `import { when } from "singledispatch";\nconst literal = 1, fCases = 2;\nconst o = { f(x) { ${rungs()} } };`,
    );
    expect(code)
      .to.include("import { when, literal as literalKey, singledispatch }")
      .and.include("return fCases2(x);");
  });

  it("keeps a function callable before its line, and from an import cycle", () => {
    const folder = scratch("cycle");
    const files = {
      "a.js": `import { Late } from "./b.js";
        export function f(x) { if (x === "a") return 1; if (x instanceof Late) return 2; if (x instanceof Later) return 3; }
        class Later {}
        console.log(f(new Late()), f(new Later()));`,
      "b.js": `import { f } from "./a.js"; console.log(f("a")); export class Late {}`,
      "c.cjs": `console.log(g()); function g() { return f("c"); } function f(x) { ${rungs()} }`,
    };
    for (const [name, code] of Object.entries(files)) {
      writeFileSync(join(folder, name), rewritten(code, name));
    }
    expect([
      rewriteAll(files["a.js"]).count,
      rewriteAll(files["c.cjs"], "c.cjs").count,
    ]).to.deep.equal([1, 1]);
    expect(runNode([join(folder, "a.js")]) + runNode([join(folder, "c.cjs")])).to.equal(
      "1\n2 3\n3\n",
    );
  });

  const refused = {
    "not a variable": [`function f(o) { ${rungs().replaceAll("x ===", "typeof o.x ===")} }`],
    "not inside a function": ["const x = g(); x === 1 ? a() : x === 2 ? b() : x === 3 ? c() : 0;"],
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
      `class A { #p; f(x) { ${rungs("return this.#p;")} } }`,
      `class A extends B { constructor(x) { ${rungs("return this;")} return {}; } }`,
    ],
    "strict mode": [`module.exports = class { f(x) { ${rungs()} } };`],
    "as source text": [
      `exports.task = (x) => { const os = require("node:os"); ${rungs()} };`,
      `function f(x) { ${rungs()} } new Worker(f.toString());`,
    ],
    "outlives it": [
      `function f(x) { let n; if (x === 1) n = 1; else if (x === 2) n = 2; else if (x === 3) n = 3; g(n); }`,
      `function f(x) { let n; try { ${rungs("return n = 1;")} return; } finally { g(n); } }`,
      `function f(x) { let n; g(() => n); ${rungs("return n = 1;")} }`,
    ],
    "may change": [
      `function f(x) { let n; const set = () => n++; ${rungs("set(); return n;")} }`,
      `function g() { const f = (x) => { ${rungs("return late;")} }; f("b"); const late = 1; }`,
      `function g() { f("b"); const late = 1; function f(x) { ${rungs("return late;")} } }`,
    ],
    "used elsewhere": [
      `function f(x) { g(() => h()); ${rungs()} function h() {} }`,
      `function f(x) { ${rungs("const x = 1; return x;")} }`,
    ],
    "too many parameters": [
      `function f(x, a, b, c, d, e, g) { ${rungs("return a + b + c + d + e + g;")} }`,
    ],
    "more than the subject": [
      `function f(x, y) { if (x === 1 && y) return; if (x === 2) return; if (x === 3) return; }`,
    ],
    "comes too late": [
      `exports.f = (x) => { ${rungs()} }; const { when } = require("singledispatch");`,
    ],
  };
  for (const [reason, codes] of Object.entries(refused)) {
    it(`reports but offers nothing where it says: ${reason}`, () => {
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
