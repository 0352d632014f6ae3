import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { adapter, isInstance, protocol, when } from "singledispatch";
import { naming } from "../support/heat.js";
import { root, runModule, scratch } from "../support/processes.js";

/** Prints the distinct results of a generic over `values`, from cold to hot, after `before` ran. */
const program = ({ before = "", keys, values }, compile) => `
  import { runInNewContext as foreign } from "node:vm";
  ${before};
  const { singledispatch, configure, PlainObject, TypedArray } = await import("singledispatch");
  const { Iterable, Disposable } = await import("singledispatch/protocols");
  ${compile ? "configure({ compile: true });" : ""}
  const generic = singledispatch();
  for (const [name, key] of Object.entries({ ${keys} })) generic.register(key, () => name);
  const values = [${values}];
  const attempt = (value) => { try { return generic(value); } catch (error) { return error.name; } };
  const results = new Set();
  for (let count = 0; count < 1500; count++) results.add(values.map(attempt).join());
  console.log(...results);`;

const usual = {
  keys: "Array, Error, PlainObject, Iterable",
  values:
    '[], foreign("[]"), new TypeError(), foreign("new TypeError()"), {}, foreign("({})"), new Set(), 1',
  results: "Array,Array,Error,Error,PlainObject,PlainObject,Iterable,NoHandlerError",
};

const hosts = {
  "frozen built-in prototypes": {
    ...usual,
    before:
      "for (const type of [Object, Function, Array, Error, TypeError, Map, Set]) Object.freeze(type.prototype)",
  },
  "frozen intrinsics": { ...usual, flags: ["--frozen-intrinsics"] },
  "frozen intrinsics, for classes that are no globals": {
    flags: ["--frozen-intrinsics"],
    keys: "TypedArray, format: Intl.NumberFormat, async: (async () => {}).constructor",
    values: '...foreign("[new Int8Array(), new Intl.NumberFormat(), async () => {}]")',
    results: "TypedArray,format,async",
  },
  "proxies in place of the global classes": {
    ...usual,
    before:
      "for (const name of ['Object', 'Array', 'Error', 'Number']) globalThis[name] = new Proxy(globalThis[name], {})",
  },
  "spies on the global classes, for a moment": {
    before: `const real = { Number, String, Function };
      for (const name in real) globalThis[name] = function (...args) { return real[name](...args); };
      const early = (await import("singledispatch")).singledispatch(() => 0).register(Date, () => 1);
      [1, "", () => {}].forEach(early);
      Object.assign(globalThis, real)`,
    keys: "Number, String, Function",
    values: '1, "", () => {}, foreign("() => {}")',
    results: "Number,String,Function,Function",
  },
  "no WeakRef, FinalizationRegistry or BigInt": {
    before: `for (const name of ['WeakRef', 'FinalizationRegistry', 'BigInt']) delete globalThis[name];
      const { literal, tagged } = await import("singledispatch")`,
    keys: 'a: literal("a"), b: literal("b"), c: tagged("type", "c"), d: tagged("type", "d")',
    values: '"a", "b", { type: "c" }, { type: "d" }',
    results: "a,b,c,d",
  },
  "code generation forbidden": { ...usual, flags: ["--disallow-code-generation-from-strings"] },
  "no __proto__": { ...usual, flags: ["--disable-proto=throw"] },
  "SharedArrayBuffer, Float16Array and Iterator missing": {
    before:
      "for (const name of ['SharedArrayBuffer', 'Float16Array', 'Iterator']) delete globalThis[name]",
    keys: "TypedArray, Iterable, shared: foreign('SharedArrayBuffer')",
    values: 'new Int8Array(), [].values(), foreign("new SharedArrayBuffer(1)")',
    results: "TypedArray,Iterable,shared",
  },
  "a polyfill in place of Promise": {
    before: "const Native = Promise; globalThis.Promise = class Promise { static resolve() {} }",
    keys: "Promise, Native",
    values: 'new Promise(), Native.resolve(), foreign("Promise.resolve()")',
    results: "Promise,Native,Native",
  },
  "zone.js, whose Promise passes for the native one": {
    before: 'const Native = Promise; await import("zone.js/node")',
    keys: "Promise",
    values: "Promise.resolve(), Native.resolve(), { then() {} }",
    results: "Promise,Promise,NoHandlerError",
  },
  "Node's fake timers": {
    before:
      'const real = new Date(); (await import("node:test")).mock.timers.enable({ apis: ["Date"] })',
    keys: "Date",
    values: 'real, new Date(), foreign("new Date()"), {}',
    results: "Date,Date,Date,NoHandlerError",
  },
  "Sinon's fake timers": {
    before:
      'const real = new Date(); (await import("@sinonjs/fake-timers")).default.install({ toFake: ["Date"] })',
    keys: "Date, Object",
    values: "real, new Date(), {}",
    results: "Date,Date,Object",
  },
};

describe("an unusual host", () => {
  for (const [name, host] of Object.entries(hosts)) {
    it(`dispatches with ${name}`, () => {
      for (const compile of [true, false]) {
        expect(runModule(program(host, compile), host.flags)).to.equal(host.results);
      }
    });
  }

  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: root },
      bundle: true,
      write: false,
      platform: "node",
      format: "iife",
    }).outputFiles[0].text;

  it("falls back to the transpilers' symbol where Symbol.dispose is missing", () => {
    const code = bundle(`import { Disposable } from "singledispatch/protocols";
      report([{ [Symbol.dispose ?? Symbol.for("Symbol.dispose")]() {} }, { undefined() {} }].map((value) => value instanceof Disposable));`);
    let results;
    runInNewContext(code, { report: (values) => (results = [...values]) });
    expect(results).to.deep.equal([true, false]);
  });

  const globals = {
    "an unknown host": [{}, 0],
    "an Electron page": [{ process: { versions: { node: "22" }, type: "renderer" } }, 0],
    "a page with a process shim": [{ process: { env: {} } }, 0],
    Node: [{ process: { versions: { node: "22" } } }, 1],
    Bun: [{ process: { versions: { node: "22", bun: "1" } } }, 1],
    Deno: [{ Deno: { version: { deno: "2" } } }, 1],
    "a page with an element whose id is Deno": [{ Deno: {} }, 0],
    "an Electron worker": [{ process: { versions: { node: "22" }, type: "worker" } }, 0],
    "Electron's main process": [{ process: { versions: { node: "22" }, type: "browser" } }, 1],
    "workerd with nodejs_compat": [
      { process: { versions: { node: "22" } }, WebSocketPair() {} },
      0,
    ],
  };
  for (const [name, [host, expected]] of Object.entries(globals)) {
    it(`${expected ? "tries to compile just once" : "never tries to compile"} on ${name}, where that is forbidden`, () => {
      const code = bundle(`import { singledispatch } from "singledispatch";
        Function = new Proxy(Function, { construct: (target, args) => (attempt(), new target(...args)) });
        for (const generic of [singledispatch(() => 1), singledispatch(() => 1)]) {
          for (let count = 0; count < 110000; count++) if (generic([]) !== 1) throw new Error("wrong");
        }`);
      let attempts = 0;
      runInNewContext(
        code,
        { ...host, attempt: () => attempts++ },
        { contextCodeGeneration: { strings: false } },
      );
      expect(attempts).to.equal(expected);
    });
  }
});

describe("a second copy of the library", () => {
  it("has its keys refused, by that cause", async () => {
    const folder = scratch("copy");
    cpSync(join(root, "dist/esm"), folder, { recursive: true });
    const other = await import(pathToFileURL(join(folder, "index.js")).href);
    const uses = [
      (key) => naming({ key }),
      (key) => isInstance(1, [key]),
      (key) => when(key, Boolean),
      (key) => adapter(key),
      (key) => protocol("P", { extends: [key] }),
    ];
    for (const key of [
      other.PlainObject,
      other.Nullish,
      other.protocol("P"),
      other.literal(1, 2),
      other.exact(Date),
    ]) {
      for (const use of uses) {
        expect(() => use(key)).to.throw(
          TypeError,
          /another copy of singledispatch.*jest.resetModules/,
        );
      }
    }
    expect(naming({ typed: other.TypedArray })(new Int8Array())).to.equal("typed");
  });
});
