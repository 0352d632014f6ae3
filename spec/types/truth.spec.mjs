// Each kind of key against each declared type: if `exhaustive()` compiles, no sample may throw.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { readPage } from "../support/code-blocks.js";
import { compilersInSpecs, scratch, spawnNode, tsc } from "../support/processes.js";

const PRELUDE = `import { List, Map as ImmutableMap } from "immutable";
  import { allOf, boxed, exact, literal, Nullish, PlainObject, protocol, singledispatch, subclassOf, tagged, TypedArray, when } from "singledispatch";
  import { Iterable, Mapping, Numeric, Sequence, SetLike, Thenable } from "singledispatch/protocols";
  class Animal { #alive = true; name = ""; }
  class Dog extends Animal { bark() {} }
  class Point { x = 0; }
  class Point3 { x = 0; z = 0; }
  class Empty {}
  class Secret { #x = 0; x = 0; }
  class View implements ReadonlyMap<string, number> {
    #map = new Map<string, number>();
    size = 0;
    get = this.#map.get; has = this.#map.has; keys = this.#map.keys; values = this.#map.values;
    entries = this.#map.entries; forEach = this.#map.forEach; [Symbol.iterator] = this.#map.entries;
  }
  function Old() {}
  enum Level { Low, High }
  interface Named { name: string }
  type Shape = { kind: "a" } | { kind: "b" };
  const HasName = protocol<Named>("HasName", { properties: ["name"] });
  const Nominal = protocol<Named>("Nominal");
  const Refusing = when(Object, () => false);
  const isText = (value: unknown): value is string => typeof value === "string";
  const isNamed = (value: unknown): value is Named => typeof Object(value).name === "string";`;

const KEYS =
  `String; Number; Boolean; BigInt; Symbol; Object; Function; Array; Map; Set; WeakMap; Promise; Date;
  RegExp; Error; TypeError; Uint8Array; TypedArray; Animal; Dog; Point; Secret; Empty; Old; List; ImmutableMap;
  null; Nullish; PlainObject; exact(Animal); exact(Error); exact(Object); boxed(String); subclassOf(Animal);
  literal(0); literal(true); literal(true, false); literal("a", "b"); literal(Level.Low, Level.High);
  tagged("kind", "a"); tagged("kind", "a", "b"); allOf(Object, tagged("kind", "a", "b"));
  tagged(0, "a"); tagged("0", "a"); tagged([0, 0], "a");
  when(isText); when(isNamed); Refusing; when(Object, isNamed); when(Refusing, isNamed);
  HasName; Nominal; Iterable; Sequence; Mapping; SetLike; Numeric; Thenable;
  [String, Object]; [Object, String]; [Object, String, Number, Boolean, BigInt, Symbol, Nullish]`.split(
    /;\s+/,
  );

/** Declared types, each with values that the compiler holds to be of it. */
const TYPES = {
  unknown: "1, null, {}",
  "{}": '{}, "a", 1, true, 1n, Symbol()',
  object: "{}, [], () => {}, Object.create(null), Object(1)",
  string: '"a"',
  String: '"a", Object("a")',
  number: "0, 1, NaN",
  0: "0, -0",
  boolean: "true, false",
  Level: "Level.Low, Level.High",
  '"a" | "b"': '"a", "b"',
  "string & { brand?: 1 }": '"a"',
  "null | undefined": "null, undefined",
  "number | bigint": "1, 1n",
  "Iterable<string>": '"a", ["a"], new Set("a")',
  "ArrayLike<string>": '"a", ["a"], { length: 0 }',
  "{ length: number }": '"a", [], { length: 0 }',
  "readonly number[]": "[1]",
  '"a"[]': '[], ["a"]',
  '["a", number]': '["a", 1]',
  '["a"?]': '[], ["a"]',
  '[...number[], "a"]': '["a"], [1, "a"]',
  '[["a"] | "a"]': '[["a"]], ["a"]',
  "ReadonlyMap<string, number>": "new Map()",
  "ReadonlySet<number>": "new Set()",
  "PromiseLike<number>": "Promise.resolve(1), { then: Promise.prototype.then }",
  View: "new View()",
  "() => void": "() => {}",
  Uint8Array: "new Uint8Array()",
  Date: "new Date()",
  Error: "new Error(), new RangeError()",
  Animal: "new Animal(), new Dog()",
  Dog: "new Dog()",
  "typeof Animal": "Animal, Dog",
  Point3: "new Point3()",
  Secret: "new Secret()",
  "{ x: number }": "{ x: 1 }, new Point()",
  Named: '{ name: "" }, new Dog(), () => {}',
  "Record<string, unknown>": "{}",
  Shape: '{ kind: "a" }, { kind: "b" }, new (class { kind = "a" as const })()',
  "{ kind?: 'a' }": '{}, { kind: "a" }',
  "List<number>": "List([1])",
  "List<number> | ImmutableMap<string, number>": "List([1]), ImmutableMap<string, number>()",
};

const is = (pattern, text) => new RegExp(`^(${pattern})$`).test(text);

/** What the manual says is taken on trust: the start of its row, and the pairs that the row is about. */
const TRUSTED = {
  "A class for a sibling that only adds fields": (key, type) =>
    key === "Point" && is("Point3|Secret", type),
  "An empty class for any object": (key) => key === "Empty",
  "`TypeError` for a declared `Error`": (key, type) => key === "TypeError" && type === "Error",
  "`exact(Error)` for a declared `Error`": (key, type) =>
    key === `exact(${type})` || (key === "exact(Object)" && type === "object"),
  "A class for an object type of its shape": (key, type) =>
    key === "Point" && type === "{ x: number }",
  "`PlainObject` for a `Record` or an alias": (key, type) =>
    key === "PlainObject" && is("Shape|{ .* }|List.*", type),
  "A nominal protocol for its type": (key, type) =>
    key === "Nominal" || is("Sequence String|Mapping View|SetLike List.*", `${key} ${type}`),
  "`boxed(String)` for a declared `String`": (key, type) =>
    key === "boxed(String)" && type === "String",
};

const pairs = Object.keys(TYPES).flatMap((type) => KEYS.map((key) => ({ key, type })));
const lines = [
  PRELUDE.replaceAll("\n", " "),
  `export const samples = { ${Object.entries(TYPES).map(([type, values]) => `${JSON.stringify(type)}: [${values}]`)} }; ` +
    Object.entries(TYPES)
      .map(([type, values], at) => `const typed${at}: (${type})[] = [${values}];`)
      .join(" "),
  "export const generics = [",
  ...pairs.map(
    ({ key, type }) =>
      `singledispatch<(value: ${type}) => 1>().register(${key}, () => 1).exhaustive(),`,
  ),
  "];",
];
const FIRST_PAIR = 4;

for (const [age, compiler] of Object.entries(compilersInSpecs)) {
  describe(`exhaustive(), under the ${age} TypeScript`, () => {
    let accepted, untrue;
    before(async function () {
      this.timeout(0);
      const folder = scratch("truth");
      writeFileSync(join(folder, "index.ts"), lines.join("\n"));
      const compilerOptions = {
        strict: true,
        target: "es2022",
        module: "nodenext",
        types: [],
        skipLibCheck: true,
        rootDir: ".",
        outDir: "out",
      };
      writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions }));
      const { stdout } = spawnNode(tsc(compiler, "-p", folder), 400_000);
      const errors = [...stdout.matchAll(/index\.ts\((\d+),\d+\): (.*)/g)];
      expect(
        errors.filter(([, , text]) => !text.includes("MissingHandlersFor")).map(([all]) => all),
      ).to.deep.equal([]);
      const refused = new Set(errors.map(([, line]) => line - FIRST_PAIR));

      const { generics, samples } = await import(
        `${pathToFileURL(join(folder, "out/index.js"))}?${age}`
      );
      const throws = (generic, type) => samples[type].some((value) => !generic.resolve(value));
      accepted = pairs.map((pair, at) => ({ ...pair, at })).filter(({ at }) => !refused.has(at));
      untrue = accepted.filter(({ at, type }) => throws(generics[at], type));
    });

    it("compiles only where no sample throws, but for what the manual takes on trust", () => {
      const isTrusted = ({ key, type }) => Object.values(TRUSTED).some((test) => test(key, type));
      expect(
        untrue.filter((pair) => !isTrusted(pair)).map(({ key, type }) => `${key} for ${type}`),
      ).to.deep.equal([]);
    });

    it("needs each of those exceptions, and the manual has a row for each", () => {
      for (const [row, test] of Object.entries(TRUSTED)) {
        expect(
          untrue.some(({ key, type }) => test(key, type)),
          row,
        ).to.equal(true);
        expect(readPage("docs/typescript.md")).to.include(`| ${row}`);
      }
    });

    it("compiles for what is plainly covered", () => {
      expect(accepted.map(({ key, type }) => `${key} for ${type}`)).to.include.members([
        "Map for ReadonlyMap<string, number>",
        "Array for readonly number[]",
        "List for List<number>",
        "Object for View",
        "Object for Named",
        "[String, Object] for Iterable<string>",
        "[Object, String] for ArrayLike<string>",
        "Iterable for Iterable<string>",
        "[Object, String, Number, Boolean, BigInt, Symbol, Nullish] for unknown",
        "[Object, String, Number, Boolean, BigInt, Symbol, Nullish] for {}",
        "Animal for Dog",
        'tagged(0, "a") for ["a", number]',
        "when(isNamed) for Named",
        "HasName for Named",
        "SetLike for ReadonlySet<number>",
        "Iterable for string & { brand?: 1 }",
      ]);
    });
  });
}
