import { deepStrictEqual } from "node:assert";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { encode as referenceEncode } from "@msgpack/msgpack";
import { parse } from "acorn";
import { full } from "acorn-walk";
import { expect } from "chai";
import commonmark from "commonmark-spec";
import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { micromark } from "micromark";
import { NoHandlerError } from "singledispatch";
import { clone } from "../examples/clone/clone.ts";
import { toHtml } from "../examples/markdown/core.ts";
import { gfm } from "../examples/markdown/gfm.ts";
import { ladder } from "../examples/markdown/ladder.ts";
import { byMicromark, parse as parseGfm } from "../examples/markdown/micromark.ts";
import { pageOf } from "../examples/markdown/page.ts";
import { positions } from "../examples/markdown/positions.ts";
import { encode } from "../examples/msgpack/encoder.ts";
import { withPropertyNames } from "../examples/syntax-tree/plugin.ts";
import { countNodes } from "../examples/syntax-tree/walker.ts";
import { readPage } from "./support/code-blocks.js";
import { compilers, root, runNode, scratch, spawnNode, tsc } from "./support/processes.js";

const run = (name) => runNode(["--import", "tsx", `examples/${name}/main.ts`]);
const seeded = { seed: 1, numRuns: 500 };

describe("the examples", () => {
  it("compile under strict, against the built package", () => {
    expect(runNode(tsc(compilers.current, "-p", "examples"))).to.equal("");
  });
});

describe("the MessagePack example", () => {
  const expectSameBytes = (value) =>
    expect(Buffer.compare(encode(value), referenceEncode(value))).to.equal(0);

  it("encodes real data as the reference does, explains a call and reports its time", () => {
    expect(run("msgpack"))
      .to.include("bytes equal those of @msgpack/msgpack")
      .and.match(/chosen +Uint8Array/)
      .and.match(/ladder [\d.]+ ms/);
  });

  it("picks the reference's format on both sides of every boundary", () => {
    const around = (bits) => bits.flatMap((bit) => [-1, 0, 1].map((step) => 2 ** bit + step));
    for (const n of around([5, 7, 8, 15, 16, 31, 32, 53])) [n, -n].forEach(expectSameBytes);
    for (const seconds of around([0, 32, 34])) {
      [seconds * 1000, seconds * 1000 + 1, -seconds]
        .map((time) => new Date(time))
        .forEach(expectSameBytes);
    }
    for (const size of around([4, 5, 8, 16])) {
      [
        "x".repeat(size),
        new Uint8Array(size),
        Array(size).fill(0),
        { ...Array(size).fill(0) },
      ].forEach(expectSameBytes);
    }
  });

  it("encodes generated values as the reference does", () => {
    const leaf = fc.oneof(
      fc.jsonValue({ stringUnit: "grapheme" }),
      fc.date({ noInvalidDate: true }),
      fc.uint8Array(),
      fc.float32Array(),
      fc.double(),
      fc.maxSafeInteger(),
    );
    fc.assert(
      fc.property(fc.array(leaf), (value) => void expectSameBytes(value)),
      seeded,
    );
  });

  it("refuses a class that it has not been taught", () => {
    expect(() => encode([new Map()])).to.throw(NoHandlerError, "write has no handler for Map");
  });
});

describe("the Markdown example", () => {
  it("renders the CommonMark specification as micromark does, and takes a plug-in", () => {
    expect(run("markdown"))
      .to.include("equals micromark's")
      .and.include("equals that of mdast-util-to-string")
      .and.include("<p><em>Ladders <del>are <strong>fine</strong></del></em></p>")
      .and.include('<h1 data-position="1:1-1:12" id="a-title">')
      .and.include("{ html: 5, text: 4, links: 0 }");
  });

  it("renders each example in that specification as micromark does, and as its ladder does", () => {
    const differing = commonmark.tests.filter((test) => {
      const markdown = test.markdown.replaceAll("→", "\t");
      const tree = fromMarkdown(markdown);
      expect(toHtml(tree)).to.equal(toHtml(tree, ladder));
      return toHtml(tree).trimEnd() !== micromark(markdown).trimEnd();
    });
    expect(commonmark.tests).to.have.length.above(600);
    expect(differing).to.deep.equal([]);
  });

  it("renders tables, strikethrough and footnotes as micromark does", () => {
    const samples = [
      "| a | b | c |\n|:--|:-:|--:|\n| ~~*1*~~ |\n| 1 | `\\|` | 3 | 4 |",
      "| only a head |\n| - |\n\n> a | b\n> -|-\n> [^n] | c\n\n[^n]: In a cell.",
      "b[^B] a[^a] b[^b] c[^é] [^none]\n\n[^a]: One[^b]\n\n    Two\n[^b]: - list\n[^é]:\n[^a]: Again\n[^unused]: x",
      "- tight[^x]\n- ~~list~~\n\n[^x]: ~~Struck~~ too",
      ...["README.md", "docs/api.md", "docs/limits.md"].map(readPage),
    ];
    for (const markdown of samples) {
      expect(toHtml(parseGfm(markdown), gfm.html).trimEnd()).to.equal(
        byMicromark(markdown).trimEnd(),
      );
    }
  });

  it("wraps every case to add source positions, and changes nothing else", () => {
    const markdown = readPage("README.md");
    const marked = toHtml(parseGfm(markdown), gfm.extend().use(positions).html);
    expect(marked.replace(/ data-position="[^"]+"/g, "")).to.equal(
      toHtml(parseGfm(markdown), gfm.html),
    );

    const lines = markdown.split("\n");
    const spans = [...marked.matchAll(/<(h2|em|code|a) data-position="(\d+):(\d+)/g)];
    const openings = { h2: /^## /, em: /^[_*]/, code: /^`/, a: /^\[/ };
    expect(spans).to.have.length.above(30);
    for (const [, tag, line, column] of spans) {
      expect(lines[line - 1].slice(column - 1)).to.match(openings[tag]);
    }
  });

  it("finds the links in the nodes of its plug-ins, with the text that those give them", () => {
    const tree = parseGfm("| [a ~~b~~](c) |\n| - |\n\n~~[d][e]~~[^f]\n\n[e]: g\n[^f]: <hh:i>");
    expect(gfm.links(tree, pageOf(tree))).to.deep.equal([
      { url: "c", label: "a b" },
      { url: "g", label: "d" },
      { url: "hh:i", label: "hh:i" },
    ]);
  });

  it("leaves the core as it was", () => {
    expect(() => toHtml({ type: "delete", children: [] })).to.throw('type: "delete"');
  });

  it("does not compile without one of its plug-ins, stacked or not, and names the nodes that are missing", () => {
    const folder = scratch("markdown");
    cpSync(join(root, "examples/markdown"), folder, { recursive: true });
    cpSync(join(root, "examples/tsconfig.json"), join(folder, "tsconfig.json"));
    const files = ["gfm.ts", "site.ts"];
    for (const file of files) {
      writeFileSync(
        join(folder, file),
        readPage(`examples/markdown/${file}`).replace(/\[\s*tables,/, "["),
      );
    }
    const { stdout } = spawnNode(tsc(compilers.current, "-p", folder));
    for (const file of files) {
      expect(stdout).to.match(
        new RegExp(
          `${file}.*MissingHandlersFor<{ html: Table . TableCell . TableRow; text: Table `,
        ),
      );
    }
  });
});

describe("the syntax tree example", () => {
  it("counts a real package's nodes as acorn-walk does", () => {
    expect(run("syntax-tree")).to.include("equal those of acorn-walk");
  });

  it("lets a plug-in change one case, for itself alone", () => {
    const tree = parse("a.b[c].d", { ecmaVersion: "latest" });
    const others = { Program: 1, ExpressionStatement: 1, MemberExpression: 3 };
    expect(countNodes(tree, withPropertyNames)).to.deep.equal({ ...others, Identifier: 4 });
    expect(countNodes(tree)).to.deep.equal({ ...others, Identifier: 2 });
  });
});

describe("the clone example", () => {
  /** Every object in a value, once for each path to it that is first found. Shows what is shared. */
  function objectsIn(value, seen = []) {
    if (Object(value) !== value) return seen;
    const isNew = !seen.includes(value);
    seen.push(value);
    const children =
      value instanceof Map || value instanceof Set
        ? [...value.entries()].flat()
        : [...Object.values(value), value.buffer];
    if (isNew) for (const child of children) objectsIn(child, seen);
    return seen;
  }

  function expectLikeStructuredClone(value) {
    const [actual, expected] = [clone(value), structuredClone(value)];
    deepStrictEqual(actual, expected);
    const sharing = (root) => objectsIn(root).map((object, _, all) => all.indexOf(object));
    expect(sharing(actual)).to.deep.equal(sharing(expected));
    const originals = new Set(objectsIn(value));
    expect(objectsIn(actual).filter((object) => originals.has(object))).to.deep.equal([]);
  }

  it("clones real data with cycles as structuredClone does", () => {
    expect(run("clone")).to.include("equals structuredClone's");
    const source = readFileSync(createRequire(import.meta.url).resolve("acorn-walk"), "utf8");
    const tree = parse(source, { ecmaVersion: "latest" });
    full(tree, (node) => (node.root = tree));
    expectLikeStructuredClone(tree);
  });

  it("clones generated values with cycles as structuredClone does", () => {
    const anything = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withSparseArray: true,
      withNullPrototype: true,
    });
    const item = fc.oneof(anything, anything, fc.date({ noInvalidDate: true }));
    const property = fc.property(
      fc.array(item),
      fc.array(fc.tuple(fc.nat(), fc.nat())),
      (items, links) => {
        const objects = objectsIn(items);
        const holders = objects.filter((object) => object instanceof Map || Array.isArray(object));
        for (const [from, to] of links) {
          const [holder, target] = [holders[from % holders.length], objects[to % objects.length]];
          if (holder instanceof Map) holder.set(from, target);
          else holder.push(target);
        }
        expectLikeStructuredClone(items);
      },
    );
    fc.assert(property, seeded);
  });

  it("clones errors, patterns, views and odd fields, and refuses a function", () => {
    const buffer = new ArrayBuffer(8);
    expectLikeStructuredClone([
      new RangeError("x", { cause: [1] }),
      /a/gi,
      new DataView(buffer, 2),
      new Uint16Array(buffer, 2, 2),
      JSON.parse('{"__proto__": [], "constructor": null}'),
    ]);
    expect(() => clone({ method() {} })).to.throw(DOMException, "cannot be cloned");
  });
});

describe("the pretty-printer example", () => {
  it("prints a second package's classes, and lets an application override it", () => {
    expect(run("pretty").split("\n")).to.deep.equal([
      "{",
      '  title: "Triangle",',
      "  saved: 1970-01-01T00:00:00.000Z,",
      '  tags: Set {"draft"},',
      "  layers: Map {",
      '    "outline" => closed [(0, 0), (0.3333333333333333, 0), (0, 2)],',
      '    "guide" => [(0.3333333333333333, 0), (0, 2)],',
      '    "all" => <cycle>,',
      "  },",
      "}",
      "closed [(0.0, 0.0), (0.3, 0.0), (0.0, 2.0)]",
      "",
    ]);
  });
});
