import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import ts from "typescript-oldest";
import { largeUnion } from "../../bench/large-union.ts";
import { compilersInSpecs, root, scratch, spawnNode, tsc } from "../support/processes.js";

const base = {
  strict: true,
  noEmit: true,
  skipLibCheck: false,
  target: "es2022",
  lib: ["es2022", "esnext.disposable"],
  types: [],
  module: "nodenext",
};
const fixtures = join(root, "spec/types/fixtures");

/** The compiler's complaints about the fixtures, or else about one source. */
function check(compiler, options, source = undefined) {
  const folder = scratch("types");
  if (source) writeFileSync(join(folder, "index.ts"), source);
  const config = { compilerOptions: { ...base, ...options }, include: [source ? "." : fixtures] };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config));
  const { status, stdout, stderr } = spawnNode(tsc(compiler, "-p", folder));
  expect(status === 0, stderr).to.equal(stdout === "");
  return stdout;
}

/** Each mistake is a line, the word in it that is to be underlined, and what the error's first line is to say. */
function expectErrors(compiler, prelude, mistakes) {
  const source = [prelude.replaceAll("\n", " "), ...mistakes.map(([line]) => line)];
  const errors = check(compiler, {}, source.join("\n")).match(/^\S.*/gm);
  expect(errors).to.have.length(mistakes.length);
  mistakes.forEach(([line, word, advice], index) => {
    expect(errors[index])
      .to.include(`(${index + 2},${line.indexOf(word) + 1})`)
      .and.match(advice);
  });
}

for (const [age, compiler] of Object.entries(compilersInSpecs)) {
  describe(`the types, under the ${age} TypeScript`, () => {
    it("hold every fixture under nodenext", () => {
      expect(check(compiler, {})).to.equal("");
    });

    it("hold every fixture under bundler, with the strictest flags and the newest library", () => {
      const options = {
        module: "esnext",
        moduleResolution: "bundler",
        lib: ["esnext"],
        exactOptionalPropertyTypes: true,
        noUncheckedIndexedAccess: true,
      };
      expect(check(compiler, options)).to.equal("");
    });

    it("hold the mini entry's fixture once its import is changed to the main entry", () => {
      const source = readFileSync(join(fixtures, "mini.ts"), "utf8")
        .replace("singledispatch/mini", "singledispatch")
        .replace("./assertions.js", "../../spec/types/fixtures/assertions.js")
        .replaceAll("@ts-expect-error only in mini", "");
      expect(check(compiler, { rootDir: root }, source)).to.equal("");
    });

    it("need no library newer than ES2020", () => {
      const source =
        'export * from "singledispatch"; export * from "singledispatch/protocols"; export * from "singledispatch/decorators"; export * from "singledispatch/operations"; import "singledispatch/mini";';
      expect(check(compiler, { target: "es2020", lib: undefined }, source)).to.equal("");
    });

    it("take a chain of 100 registrations, and name the one that is missing", () => {
      expect(check(compiler, {}, largeUnion(100).chain)).to.equal("");
      expect(check(compiler, {}, largeUnion(100, 99).chain)).to.include(
        "MissingHandlersFor<Node99>",
      );
    });

    it("take a table of 100 cases, and name the one that is missing", () => {
      expect(check(compiler, {}, largeUnion(100).table)).to.equal("");
      expect(check(compiler, {}, largeUnion(100, 99).table)).to.include(
        "MissingHandlersFor<Node99>",
      );
    });

    it("underline the word that is wrong, and say what to write in the first line", () => {
      const mistakes = [
        [
          'g.registerCases("type", { txet: () => 1 });',
          "txet",
          /ExpectedOneOf<"(em|text)" \| "(em|text)">/,
        ],
        [
          'g.registerCases("type", () => ({ em: () => 1, txet: () => 1 }));',
          "txet",
          /ExpectedOneOf</,
        ],
        ['g.registerCases("tpye", { em: () => 1 });', '"tpye"', /parameter of type '"type"'/],
        ['g.register("em", () => 1);', '"em"', /use literal\(value\)/],
        ["g.register((x: unknown) => !x, () => 1);", "(x:", /a predicate is not a key/],
        ['g.registerCases("type", { texts: () => 1 });', "texts", /ExpectedOneOf<"text">/],
        [
          "g.use(singledispatch<(node: { type: 'em' }) => string>());",
          "singledispatch",
          /PlugInMustBeCallableAs<.*=> number>/,
        ],
        [
          "g.use(singledispatch<(a: 1, b: 2) => number>({ on: 1 }));",
          "singledispatch",
          /the same `on` or `by`/,
        ],
        [
          'g.use(g.extend().registerCases("type", { em: () => 1 })).exhaustive();',
          "g.",
          /MissingHandlersFor<.*"text"/,
        ],
        ['g.registerCases("type", { em: (node) => node.type });', "node.type", /to type 'number'/],
        [
          'g.registerCases("type", () => ({ em: (node) => node.type }));',
          "node.type",
          /to type 'number'/,
        ],
        ['g.registerCases("type", { em: 1 });', "em", /"em"/],
        ["g.exhaustive();", "g.", /: Value of type 'MissingHandlersFor</],
      ];
      const prelude =
        'import { singledispatch } from "singledispatch"; const g = singledispatch<(node: { type: "text" | "em" }) => number>();';
      expectErrors(compiler, prelude, mistakes);
    });

    it("name what an annotation claims and the chain does not cover", () => {
      for (const claim of ["Handles<Size, Em | Text>", "Generic<Size, never>"]) {
        const source = `import { type Generic, type Handles, singledispatch } from "singledispatch";
          interface Em { type: "em" } interface Text { type: "text" } type Size = (node: Em | Text) => number;
          export const size: ${claim} = singledispatch<Size>().registerCases("type", { em: () => 1 });`;
        expect(check(compiler, {}, source)).to.include("Type 'MissingHandlersFor<Text>'");
      }
    });

    it("send a factory to registerWith, and ask for the result of a fallback that only throws", () => {
      const source = `import { singledispatch } from "singledispatch";
        singledispatch((_: Date) => 0).register(Date, ({ next }) => (date) => next(date));
        singledispatch((_: unknown) => { throw 0; }).register(Number, (n) => n);
        singledispatch(async (_: unknown) => { throw 0; }).registerCases("type", { a: async () => 1 });`;
      expect(check(compiler, {}, source))
        .to.match(/\(2,\d+\).*a factory goes to registerWith/)
        .and.match(/\(3,\d+\).*only throws\. State it/)
        .and.match(/\(4,\d+\).*only throws\. State it/);
    });

    it("write declarations that grow in proportion to the plug-ins used", () => {
      const lengthAfter = (count) => {
        const uses = Array.from(
          { length: count },
          (_, n) => `const g${n + 1} = g${n}.use(g${n}.extend().register(literal(${n}), () => 1));`,
        );
        const source = `import { literal, singledispatch } from "singledispatch";
          const g0 = singledispatch<(value: unknown) => number>(); ${uses.join("\n")}
          export const all = g${count};`;
        const options = { noEmit: false, declaration: true, rootDir: ".", outDir: "out" };
        expect(check(compiler, options, source)).to.equal("");
        return readFileSync(join(root, ".scratch/types/out/index.d.ts"), "utf8").length;
      };
      expect(lengthAfter(40)).to.be.below(10 * lengthAfter(4));
    });

    it("name the operation that a case forgets, misspells or leaves, at that word", () => {
      const mistakes = [
        ['set.registerCases("type", { em: { print: () => "" } });', "em", /'width' is missing/],
        [
          'set.registerCases("type", () => ({ em: { width: () => 1 } }));',
          "em",
          /'print' is missing/,
        ],
        [
          'set.registerWith(tagged("type", "em"), () => ({ width: () => 1 }));',
          "({",
          /'print' is missing/,
        ],
        [
          "set.register(Object, { widht: () => 1 });",
          "widht",
          /NotAnOperation_ExpectedOneOf<"\w+" \| "\w+">/,
        ],
        [
          'set.registerCases("type", { txet: { print: () => "" } });',
          "print",
          /NotATag_ExpectedOneOf</,
        ],
        [
          "set.register(Object, { width: () => 1 }).exhaustive();",
          "set",
          /MissingHandlersFor<{ print: Node; }>/,
        ],
        [
          "set.use(operations({ depth: set.width }));",
          "operations",
          /the set lacks this plug-in's operation depth/,
        ],
        ["set.use(set.print);", "set.print", /a set takes a set/],
      ];
      const prelude = `import { singledispatch, tagged } from "singledispatch"; import { operations } from "singledispatch/operations";
        interface Node { type: "text" | "em" } const set = operations({ width: singledispatch<(node: Node) => number>(), print: singledispatch<(node: Node) => string>() });`;
      expectErrors(compiler, prelude, mistakes);
    });

    it("take a set of five operations and 100 tags, and name the one that is missing", () => {
      expect(check(compiler, {}, largeUnion(100)["set of five"])).to.equal("");
      expect(check(compiler, {}, largeUnion(100, 99)["set of five"])).to.include("a: Node99;");
    });

    it("take a chain of 30 classes on a set", () => {
      const names = Array.from({ length: 30 }, (_, n) => `C${n}`);
      const source = `import { singledispatch } from "singledispatch"; import { operations } from "singledispatch/operations";
        ${names.map((name) => `class ${name} { of${name} = 0; }`).join("\n")}
        operations({ size: singledispatch<(value: ${names.join(" | ")}) => number>() })
        ${names.map((name) => `.register(${name}, { size: (value) => value.of${name} })`).join("\n")}.exhaustive();`;
      expect(check(compiler, {}, source)).to.equal("");
    });

    it("pick the tag that was meant from among hundreds", () => {
      const tags = Array.from({ length: 280 }, (_, n) => `"customer.${n}.deleted"`);
      const source = `import { singledispatch } from "singledispatch";
        singledispatch<(event: { type: ${tags.join(" | ")} }) => void>()
          .registerCases("type", { "customer.271.delted": () => {}, "cstomer.199.deleted": () => {} });`;
      expect(check(compiler, {}, source))
        .to.include('ExpectedOneOf<"customer.271.deleted">')
        .and.include('ExpectedOneOf<"customer.199.deleted">');
    });

    it("let a handler name the kind of TypeScript's own node that has its tag", () => {
      const source = (
        kind,
      ) => `import { singledispatch } from "singledispatch"; import ts from "typescript-oldest";
        singledispatch<(node: ts.Node) => string>().registerCases("kind", { [ts.SyntaxKind.${kind}]: (node: ts.Identifier) => node.text });`;
      expect(check(compiler, { skipLibCheck: true }, source("Identifier"))).to.equal("");
      expect(check(compiler, { skipLibCheck: true }, source("Block"))).to.match(
        /^.*SyntaxKind\.Block/,
      );
    });

    it("say what to do with a predicate that is used as a key", () => {
      const source =
        'import { singledispatch } from "singledispatch"; singledispatch().register((value: unknown) => !value, () => 1);';
      expect(check(compiler, {}, source)).to.include("use when(key, predicate)");
    });
  });
}

describe("hovering", () => {
  it("shows types that a person can read", () => {
    const file = join(scratch("hover"), "index.ts");
    writeFileSync(
      file,
      `import { singledispatch, tagged } from "singledispatch";
       interface Circle { kind: "circle" }
       interface Square { kind: "square" }
       const show = singledispatch((value: unknown): string => "");
       const area = singledispatch<(shape: Circle | Square) => number>().register(tagged("kind", "circle"), (circle) => 1);
       const key = tagged("kind", "square");
       show.register([Number, Map], (item) => "");`,
    );
    const program = ts.createProgram([file], ts.convertCompilerOptionsFromJson(base, root).options);
    const checker = program.getTypeChecker();
    const shown = {};
    (function visit(node) {
      if (ts.isVariableDeclaration(node) || ts.isParameter(node)) {
        shown[node.name.text] = checker.typeToString(checker.getTypeAtLocation(node));
      }
      ts.forEachChild(node, visit);
    })(program.getSourceFile(file));
    expect(shown).to.include({
      show: "Generic<(value: unknown) => string>",
      area: 'GenericWith<(shape: Circle | Square) => number, [Tagged<"kind", readonly ["circle"]>]>',
      circle: "Circle",
      key: 'Tagged<"kind", readonly ["square"]>',
      item: "number | Map<unknown, unknown>",
    });
  });
});
