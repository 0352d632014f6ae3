// The checks as an application holds them, for any bundler and host.
import { show as required } from "cjs-generic";
import { show as imported } from "esm-generic";
import * as library from "singledispatch";
import { overload, singledispatchmethod } from "singledispatch/decorators";
import * as mini from "singledispatch/mini";
import { operations } from "singledispatch/operations";
import * as protocols from "singledispatch/protocols";
import checks from "./checks.cjs";

/** A key of ours works in the generics of an ES package and of a CommonJS one. */
function checkOneInstance() {
  return [imported, required].flatMap((show) => {
    const child = show.extend().register([library.Nullish, protocols.Thenable], () => "ours");
    return child(null) === "ours" && child({ then() {} }) === "ours" ? [] : ["a shared key missed"];
  });
}

/** Applied by hand, as `experimentalDecorators` would, since not every toolchain compiles them. */
function checkDecorators() {
  const printer = { print: () => "fallback", get: () => "get", put: () => "put" };
  const decorate = (name, decorator) => {
    const descriptor = Object.getOwnPropertyDescriptor(printer, name);
    Object.defineProperty(printer, name, decorator(printer, name, descriptor));
  };
  decorate("print", singledispatchmethod);
  decorate("get", overload("print", library.literal("GET")));
  decorate("put", overload("print", library.literal("PUT")));
  const printed = ["GET", "PUT", 1].map((value) => Object.create(printer).print(value)).join();
  return printed === "get,put,fallback" ? [] : [`the overloads gave ${printed}`];
}

/** The members that the cases leave out. */
function checkMembers() {
  const { adapter, isInstance, isSubclass, protocol, singledispatch } = library;
  const { Iterable, Thenable } = protocols;
  const parent = singledispatch(() => "fallback")
    .register(Iterable, () => "iterable")
    .register(Thenable, () => "thenable")
    .prefer(Thenable, Iterable);
  const child = parent.extend().registerWith(
    Thenable,
    ({ next }) =>
      (value) =>
        `child ${next(value)}`,
  );
  const both = { then() {}, [Symbol.iterator]() {} };
  const results = [
    child(both),
    child.explain(both).steps.length,
    child.dispatch(Set)(),
    parent.unregister(Thenable) && child(both),
    adapter(Iterable).register(Number, (n) => [n], { replace: true })(7)[0],
    isInstance(new Map(), [Date, protocol.from(Map)]),
    isSubclass(Array, Iterable),
  ].join();
  const expected = "child thenable,4,iterable,child iterable,7,true,true";
  return results === expected ? [] : [`the members gave ${results}`];
}

/** Tables of cases, the options, and a signal of the kind that a polyfill makes. */
function checkOptions() {
  let abort;
  const signal = { aborted: false, addEventListener: (_type, listener) => (abort = listener) };
  const reduce = library
    .singledispatch((state) => state, { on: 1 })
    .registerCases("type", { add: (state) => state + 1, 0: () => 0 })
    .registerCases(
      "type",
      ({ self }) => ({ twice: (state, { of }) => self(self(state, of), of) }),
      { signal },
    );
  const sign = library.singledispatch({ by: Math.sign }).register(library.literal(1), (n) => n);
  const twice = { type: "twice", of: { type: "add" } };
  let total = 0;
  for (let count = 0; count < 104_000; count++) total = reduce(total, twice) + sign(2);
  signal.aborted = true;
  abort();
  const results = [total, reduce(5, twice), reduce(5, { type: 0 })].join();
  return results === "416000,5,0" ? [] : [`the options gave ${results}`];
}

/** Even in a bundle that is not strict, a handler that is strict gets `this` as it was given. */
function checkThis() {
  class Strict {
    static typeOfThis() {
      "use strict";
      return typeof this;
    }
  }
  const generic = library.singledispatch().register(Date, Strict.typeOfThis);
  const [date, seen] = [new Date(), new Set()];
  for (let count = 0; count < 104_000; count++) seen.add(generic(date) + generic.call(1, date));
  return seen.size === 1 && seen.has("undefinednumber") ? [] : ["this was changed on the way"];
}

/** The mini entry dispatches, and shares its keys and errors with the main one. */
function checkMini() {
  const show = mini
    .singledispatch(() => "fallback")
    .register([Date, library.Nullish], () => "known")
    .registerCases("type", { 1: () => "one" });
  const results = [new Date(), null, { type: 1 }, 1].map((value) => show(value)).join();
  const isShared = mini.NoHandlerError === library.NoHandlerError;
  return isShared && results === "known,known,one,fallback"
    ? []
    : [`the mini entry gave ${results}`];
}

/** A set of either entry point's generics, whose operations call each other, and a plug-in. */
function checkOperations() {
  return [library, mini].flatMap(({ singledispatch }) => {
    const core = operations({ size: singledispatch(), label: singledispatch() }).registerWith(
      Array,
      ({ self }) => ({
        size: ([first]) => self.size(first) + 1,
        label: (items) => `of ${self.size(items)}`,
      }),
    );
    const plugIn = core
      .extend()
      .registerCases("type", { one: { size: () => 1, label: () => "one" } });
    const label = core
      .extend()
      .use([plugIn])
      .label([[{ type: "one" }]]);
    return label === "of 3" ? [] : [`the operations gave ${label}`];
  });
}

function checkErrors() {
  try {
    library.singledispatch()(1);
  } catch (error) {
    if (error instanceof library.NoHandlerError && error.name === "NoHandlerError") return [];
  }
  return ["a miss did not throw NoHandlerError"];
}

/** What went wrong, and how often the library tried to generate code. */
export function run(foreign, ...hostCases) {
  const original = globalThis.Function;
  let attempts = 0;
  const attempt = (args) => (attempts++, original(...args));
  globalThis.Function = new Proxy(original, {
    construct: (_target, args) => attempt(args),
    // Minifiers rewrite `new Function()` as `Function()`.
    apply: (_target, _this, args) => attempt(args),
  });
  try {
    const failures = checks.check(library, protocols, foreign, ...hostCases);
    return {
      failures: failures.concat(
        checkOneInstance(),
        checkDecorators(),
        checkMembers(),
        checkOptions(),
        checkThis(),
        checkErrors(),
        checkMini(),
        checkOperations(),
      ),
      attempts: attempts > 1 ? "many" : attempts,
    };
  } finally {
    globalThis.Function = original;
  }
}
