import { TypedArray } from "../keys/typed-array.js";
import { Requirements } from "./conformance.js";
import { protocol, protocolOf } from "./create.js";
import type { Class, Protocol, WithSymbolMethod } from "../types/keys.js";

function withMethod<T>(name: string, method: PropertyKey, classes: Class[] = []): Protocol<T> {
  return protocol<unknown>(name, { methods: [method] }).register(...classes) as Protocol<T>;
}

function family<T>(name: string, parents: Protocol<unknown>[], classes: Class[]): Protocol<T> {
  return protocol<T>(name, { extends: parents }).register(...classes);
}

/** A well-known symbol or, where the engine lacks it, the one that compilers use in its place. */
function wellKnown(name: string): symbol {
  return Reflect.get(Symbol, name) ?? Symbol.for(`Symbol.${name}`);
}

/** Values with a `Symbol.iterator` method. Strings are among them. */
export const Iterable: Protocol<Iterable<unknown>> = /* @__PURE__ */ withMethod(
  "Iterable",
  /* @__PURE__ */ wellKnown("iterator"),
  // These join through `Sequence`, `Mapping` and `SetLike` as well, but a bundler may drop those.
  [Array, TypedArray, Map, Set],
);

/** Values with a `Symbol.asyncIterator` method. */
export const AsyncIterable: Protocol<AsyncIterable<unknown>> = /* @__PURE__ */ withMethod(
  "AsyncIterable",
  /* @__PURE__ */ wellKnown("asyncIterator"),
);

/** Values with a `next` method. Asynchronous iterators have one too. */
export const Iterator: Protocol<Iterator<unknown, unknown>> = /* @__PURE__ */ withMethod(
  "Iterator",
  "next",
);

/** Values that are both `Iterable` and `Iterator`, as generator objects are. */
export const IterableIterator: Protocol<Iterator<unknown, unknown> & Iterable<unknown>> =
  /* @__PURE__ */ protocol("IterableIterator", { methods: [], extends: [Iterable, Iterator] });

/** What `await` takes for a promise: values whose `then` is a function. It is read, and never called. */
export const Thenable = /* @__PURE__ */ protocolOf(
  "Thenable",
  /* @__PURE__ */ new Requirements([{ name: "then", isMethod: true, isOnlyRead: true }], []),
) as Protocol<PromiseLike<unknown>>;

/** Values with a `Symbol.dispose` method. */
export const Disposable: Protocol<WithSymbolMethod<"dispose", void>> = /* @__PURE__ */ withMethod(
  "Disposable",
  /* @__PURE__ */ wellKnown("dispose"),
);

/** Values with a `Symbol.asyncDispose` method. */
export const AsyncDisposable: Protocol<WithSymbolMethod<"asyncDispose", PromiseLike<void>>> =
  /* @__PURE__ */ withMethod("AsyncDisposable", /* @__PURE__ */ wellKnown("asyncDispose"));

/** Arrays, typed arrays and the classes that join them, but never strings. */
export const Sequence: Protocol<object & ArrayLike<unknown> & Iterable<unknown>> =
  /* @__PURE__ */ family("Sequence", [Iterable], [Array, TypedArray]);

/** `Map` and the classes that join it. */
export const Mapping: Protocol<ReadonlyMap<unknown, unknown>> = /* @__PURE__ */ family(
  "Mapping",
  [Iterable],
  [Map],
);

/** `Set` and the classes that join it. */
export const SetLike: Protocol<ReadonlySet<unknown>> = /* @__PURE__ */ family(
  "SetLike",
  [Iterable],
  [Set],
);

/** Numbers, bigints and the classes that join them. */
export const Numeric: Protocol<number | bigint> = /* @__PURE__ */ family(
  "Numeric",
  [],
  typeof BigInt === "function" ? [Number, BigInt] : [Number],
);
