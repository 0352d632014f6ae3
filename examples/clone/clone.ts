// A deep clone that follows structuredClone for the language's own types.
import { boxed, singledispatch, TypedArray } from "singledispatch";

/** The copy of each object met so far, which keeps cycles and shared references. */
type Copies = Map<unknown, unknown>;

const copy = singledispatch((value: unknown, _copies: Copies): unknown => value, { name: "clone" });

function visit(value: unknown, copies: Copies): unknown {
  if (typeof value === "object" && copies.has(value)) return copies.get(value);
  const result = copy(value, copies);
  if (typeof value === "object") copies.set(value, result);
  return result;
}

/** Records a container before it is filled, so that its contents can refer back to it. */
function begin<T>(original: unknown, empty: T, copies: Copies): T {
  copies.set(original, empty);
  return empty;
}

function copyFields(from: object, to: object, copies: Copies): object {
  begin(from, to, copies);
  for (const [name, field] of Object.entries(from)) {
    // Defined and not assigned, because a field may be called `__proto__`.
    Object.defineProperty(to, name, {
      value: visit(field, copies),
      writable: true,
      enumerable: true,
      configurable: true,
    });
  }
  return to;
}

copy
  .register([Function, Symbol, Promise, WeakMap, WeakSet, WeakRef], () => {
    throw new DOMException("This value cannot be cloned.", "DataCloneError");
  })
  .register(Object, (object, copies) => copyFields(object, {}, copies))
  .register(Array, (items, copies) => copyFields(items, Array(items.length), copies))
  .register(Date, (date) => new Date(date))
  .register(RegExp, (pattern) => new RegExp(pattern.source, pattern.flags))
  .register(ArrayBuffer, (buffer) => buffer.slice(0))
  .register(Map, (map, copies) => {
    const result = begin(map, new Map(), copies);
    for (const [key, value] of map) result.set(visit(key, copies), visit(value, copies));
    return result;
  })
  .register(Set, (set, copies) => {
    const result = begin(set, new Set(), copies);
    for (const item of set) result.add(visit(item, copies));
    return result;
  })
  .register([TypedArray, DataView], (view, copies) => {
    // By its tag, so that a subclass such as Buffer comes back as its built-in base class.
    const Type = Reflect.get(globalThis, view[Symbol.toStringTag]);
    return new Type(
      visit(view.buffer, copies),
      view.byteOffset,
      "length" in view ? view.length : view.byteLength,
    );
  });

for (const Type of [
  Error,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
]) {
  copy.register(Type, (error, copies) => {
    const result = begin(error, new Type(error.message), copies);
    if ("cause" in error) {
      Object.defineProperty(result, "cause", {
        value: visit(error.cause, copies),
        writable: true,
        configurable: true,
      });
    }
    return Object.assign(result, { stack: error.stack });
  });
}

// The key `Number` matches primitives only, which need no copy.
copy.register([boxed(Boolean), boxed(Number), boxed(String), boxed(BigInt)], (box) =>
  Object(box.valueOf()),
);

export function clone(value: unknown): unknown {
  return visit(value, new Map());
}
