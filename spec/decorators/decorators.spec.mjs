import { EventEmitter } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { boundMethod } from "autobind-decorator";
import { expect } from "chai";
import { buildSync } from "esbuild";
import "reflect-metadata";
import { DuplicateHandlerError } from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";
import { describeInEachMode, expectResults } from "../support/heat.js";
import { compilersInSpecs, root, runNode, scratch, tsc } from "../support/processes.js";

const fixture = join(root, "spec/decorators/fixtures/printers.ts");

function compile(compiler, experimentalDecorators) {
  const outDir = scratch(`decorators-${compiler}-${experimentalDecorators}`);
  const compilerOptions = {
    target: "es2022",
    module: "nodenext",
    strict: true,
    types: [],
    experimentalDecorators,
    outDir,
    rootDir: join(fixture, ".."),
  };
  if (compiler === "esbuild") {
    buildSync({
      entryPoints: [fixture],
      outdir: outDir,
      target: "es2022",
      tsconfigRaw: { compilerOptions: { experimentalDecorators } },
    });
  } else {
    writeFileSync(
      join(outDir, "tsconfig.json"),
      JSON.stringify({ compilerOptions, files: [fixture] }),
    );
    runNode(tsc(compiler, "-p", outDir));
  }
  return import(pathToFileURL(join(outDir, "printers.js")).href);
}

const date = new Date(5);
const printing = (printer) => (value) => printer.print(value);

for (const compiler of [...Object.values(compilersInSpecs), "esbuild"]) {
  for (const isExperimental of [false, true]) {
    describeInEachMode(
      `${isExperimental ? "experimental" : "standard"} decorators from ${compiler}`,
      () => {
        let classes;
        before(async () => (classes = await compile(compiler, isExperimental)));
        // A new subclass each time, so that each test starts cold.
        const make = (name) => new (class extends classes[name] {})();

        it("keep the overloads of methods that are copied to another class, as a mixin's are", () => {
          class Mixed {}
          const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(
            classes.Printer.prototype,
          );
          Object.defineProperties(Mixed.prototype, methods);
          expectResults(
            printing(Object.assign(new Mixed(), { prefix: "" })),
            [date, "5"],
            [1, "?"],
          );
        });

        it("dispatch among a class's overloads, with this and every argument", () => {
          const printer = Object.assign(make("Printer"), { prefix: "#" });
          expectResults(
            (value) => printer.print(value, "."),
            [date, "#5."],
            [1, "#?."],
            [true, "yes"],
            [{ kind: "yes" }, "yes"],
          );
          expect(printer.print).to.include({ name: "print", length: 1 });
        });

        it("see no tie between two keys on one method", () => {
          expectResults(printing(make("Printer")), [{ then() {}, [Symbol.iterator]() {} }, "lazy"]);
        });

        it("honour a subclass's override, and keep its overloads from its base and siblings", () => {
          expectResults(printing(make("ShortPrinter")), [date, "a date"], [1, "1"]);
          expectResults(printing(make("Printer")), [date, "5"], [1, "?"]);
          expectResults(printing(make("LoudPrinter")), [date, "<5!>"], [1, "<?>"]);
        });

        it("keep inherited overloads under a new fallback", () => {
          expectResults(printing(make("QuietPrinter")), [date, "5"], [1, "..."]);
        });

        it("dispatch static methods, class by class", () => {
          const { Printer, ShortPrinter } = classes;
          expectResults(
            (value) => ShortPrinter.parse(value),
            ["x", "ShortPrinter parses x"],
            [1, "a number"],
          );
          expectResults(
            (value) => Printer.parse(value),
            ["x", "Printer parses x"],
            [1, "Printer cannot parse"],
          );
        });

        it("work from a base class's constructor, and with no constructor at all", () => {
          expect(Object.create(classes.EagerChild.prototype).print(1)).to.equal("number");
          expect(make("EagerChild").first).to.equal("number");
        });

        it("take members in any order, and symbols as names", () => {
          expectResults(printing(make("Backwards")), [1, "number"], ["", "?number"]);
        });

        it("work with another decorator inside or outside", () => {
          Object.create(classes.Wrapped.prototype).print(1);
          expect(new classes.Wrapped().print(1)).to.equal("[number]");
          expectResults(printing(make("Wrapped")), [1, "[number]"], [1n, "[bigint]"]);
          expect(make("Printer").print(1)).to.equal("?");
        });

        it("take an overload above a dispatching method that is wrapped", () => {
          expectResults(printing(make("WrappedBelow")), [1, "[number]"], ["", "[?]"]);
        });

        it("give super only the overloads above a class that decorates the method again", () => {
          expectResults(
            printing(make("RangePrinter")),
            [new RangeError(), "range error"],
            [new Error(), "error"],
            [1, "again ?"],
          );
        });

        it("keep what an inner decorator has attached to the method", () => {
          const { above, below } = classes.Noted.prototype;
          for (const method of [above, below]) {
            expect({ ...method }).to.deep.equal({ note: "a property" });
            expect(Reflect.getOwnMetadata("note", method)).to.equal("metadata");
          }
        });

        it("refuse a receiver that is a stranger, and never run the fallback for it", () => {
          const { Printer, Namesake } = classes;
          const printer = make("Printer");
          const strangers = [new EventEmitter(), {}, Object.create(null), () => {}, globalThis];
          const [{ print }, { parse }] = [printer, Printer];
          const refusals = (method, receivers) =>
            receivers.map((receiver) => [() => method.call(receiver, "x"), TypeError]);
          expectResults(
            (call) => call(),
            [() => printer.print(date), "5"],
            [() => Printer.parse("x"), "Printer parses x"],
            ...refusals(print, [...strangers, { print }, Printer, new Namesake()]),
            ...refusals(parse, [...strangers, { parse }, printer, Namesake]),
          );
        });

        it("serve an emitter once they are bound, as the message advises", () => {
          const { Printer } = classes;
          const emit = (listener) => new EventEmitter().on("value", listener).emit("value", "x");
          expect(() => emit(Printer.parse)).to.throw("Call it on its own class, or bind it.");
          const seen = [];
          const bound = Printer.parse.bind(Printer);
          emit((value) => seen.push(bound(value)));
          expect(seen).to.deep.equal(["Printer parses x"]);
        });

        it("take no heir, proxy or copy of all the static methods for a stranger", () => {
          const { Printer } = classes;
          const printer = make("Printer");
          for (const receiver of [Object.create(printer), new Proxy(printer, {})]) {
            expect([receiver.print(date), receiver.print(1)]).to.deep.equal(["5", "?"]);
          }
          const { parse, parseText } = Printer;
          const copies = [{ name: "Printer" }, class Printer {}].map((target) =>
            Object.assign(target, { parse, parseText }),
          );
          for (const receiver of [...copies, Object.create(Printer), new Proxy(Printer, {})]) {
            expect([receiver.parse("x"), receiver.parse(1)]).to.deep.equal([
              "Printer parses x",
              "Printer cannot parse",
            ]);
          }
        });

        it("settle a tie, and take their own class as a key, as the messages advise", () => {
          const both = { then() {}, [Symbol.iterator]() {} };
          expect(() => make("Torn").print(both)).to.throw(
            "Settle it with an overload for allOf(Iterable, Thenable).",
          );
          expect(() => overload("print", undefined)).to.throw(
            "use when((value) => value instanceof Class)",
          );
          const advised = make("Advised");
          expectResults(printing(advised), [both, "both"], [advised, "advised"]);
        });

        it("give a clear error for each mistake", () => {
          const { mistakes } = classes;
          expect(mistakes.misspelt).to.throw(
            TypeError,
            "@overload on printNumber: prnit is not a dispatching method.",
          );
          for (const name of ["undecorated", "undecoratedBelow", "staticForInstance"]) {
            expect(mistakes[name], name).to.throw(TypeError, "print is not a dispatching method");
          }
          expect(mistakes.itself).to.throw(TypeError, "an overload of itself");
          expect(mistakes.duplicate).to.throw(DuplicateHandlerError, "one and two");
          expect(mistakes.getter).to.throw(TypeError, "methods only");
          expect(() => classes.Printer.prototype.print.call(undefined, 1)).to.throw(
            TypeError,
            "needs its receiver",
          );
        });
      },
    );
  }
}

describe("the decorators", () => {
  it("leave a primitive this untouched, in a bundle that is not strict", () => {
    const contents = `import { overload } from "singledispatch/decorators";
      class Base { number() {} print() { return typeof this; } }
      const home = Base.prototype;
      const decorate = (name, decorator) => decorator(home, name, Object.getOwnPropertyDescriptor(home, name));
      decorate("number", overload("print", Number));
      const waiting = home.print;
      decorate("print", require("singledispatch/decorators").singledispatchmethod);
      report(waiting.call(1));`;
    const [{ text }] = buildSync({
      stdin: { contents, resolveDir: root },
      bundle: true,
      write: false,
      tsconfigRaw: {},
    }).outputFiles;
    let seen;
    runInNewContext(text, { report: (type) => (seen = type) });
    expect([text.startsWith('"use strict"'), seen]).to.deep.equal([false, "number"]);
  });

  it("say to swap with a decorator that binds the method, which then works", () => {
    const classWith = (...decorators) => {
      class Format {
        show() {
          return "?";
        }
        showNumber() {
          return "number";
        }
      }
      // This is what a compiler does for `experimentalDecorators`.
      const decorate = (name, list) =>
        Object.defineProperty(
          Format.prototype,
          name,
          Reflect.decorate(
            list,
            Format.prototype,
            name,
            Object.getOwnPropertyDescriptor(Format.prototype, name),
          ),
        );
      decorate("show", decorators[0]);
      decorate("showNumber", decorators[1]);
      return Format;
    };
    const onNumber = overload("show", Number);
    expect(() => classWith([singledispatchmethod, boundMethod], [onNumber])).to.throw(
      "@singledispatchmethod: the decorator below it has turned show into a getter. Swap the two",
    );
    expect(() => classWith([singledispatchmethod], [onNumber, boundMethod])).to.throw(
      "@overload: the decorator below it has turned showNumber into a getter. Swap the two",
    );
    const { show } = new (classWith(
      [boundMethod, singledispatchmethod],
      [boundMethod, onNumber],
    ))();
    expect([1, "a"].map(show)).to.deep.equal(["number", "?"]);
  });

  it("refuse bad arguments before any class is touched", () => {
    expect(() => overload(Date)).to.throw(TypeError, "the name of a dispatching method");
    expect(() => overload("print", "string")).to.throw(TypeError, "Use String");
    expect(() => singledispatchmethod()).to.throw(TypeError, "takes no parentheses");
    expect(() => singledispatchmethod(() => {}, { kind: "method", private: true })).to.throw(
      TypeError,
      "#private",
    );
  });
});
