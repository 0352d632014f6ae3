// Tells the language's own classes by what no program can imitate.
import { ownValue, sourceOf } from "./reflect.js";

/** The language's own global classes. They are listed because a host's names are not unique. */
const GLOBALS = /* @__PURE__ */ (
  "Object Function Boolean Symbol Number BigInt String Date RegExp Promise Iterator Map Set " +
  "WeakMap WeakSet WeakRef FinalizationRegistry DisposableStack AsyncDisposableStack Error " +
  "AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError TypeError " +
  "URIError ArrayBuffer SharedArrayBuffer DataView Array Int8Array Uint8Array Uint8ClampedArray " +
  "Int16Array Uint16Array Float16Array Int32Array Uint32Array Float32Array Float64Array " +
  "BigInt64Array BigUint64Array TypedArray AsyncFunction GeneratorFunction AsyncGeneratorFunction"
).split(" ");

export type Namespace = Record<string, unknown>;

/** Where the language keeps its classes, and their names there. */
export function builtInPlaces(): [namespace: Namespace, names: string[]][] {
  const host: Namespace = globalThis;
  return [host, host.Intl, host.Temporal]
    .map(Object)
    .map((namespace, at) => [namespace, at ? Object.getOwnPropertyNames(namespace) : GLOBALS]);
}

/** No program can have this source text, because `[native code]` does not parse. */
const NATIVE = /^function ([\w ]*)\([\w, ]*\) \{\s+\[native code\]\s+\}$/;

/** The name of one of the engine's own functions. It is empty for a proxy or a bound function. */
export function nativeName(value: unknown): string | undefined {
  return typeof value === "function" ? NATIVE.exec(sourceOf(value))?.[1] : undefined;
}

/** The `constructor` of a prototype, read without running any getter but the engine's own. */
function constructorOf(prototype: object): unknown {
  const { value, get } = Object.getOwnPropertyDescriptor(prototype, "constructor") ?? {};
  if (!get) return value;
  // `Iterator.prototype.constructor` is an accessor.
  if (nativeName(get)?.endsWith("constructor")) return get.call(prototype);
  // SES and Node's `--frozen-intrinsics` make it one, and leave the value on the getter.
  return ownValue(get, "originalValue") ?? ownValue(get, "value");
}

/** The name of the built-in class, of any realm, whose native constructor has this prototype. */
export function nativeClassName(prototype: object): string | undefined {
  const owner = constructorOf(prototype);
  const name = nativeName(owner);
  if (!name) return undefined;
  // The short list goes first, because listing the names in `Intl` makes an engine load it.
  const isListed =
    GLOBALS.includes(name) || builtInPlaces().some(([, names]) => names.includes(name));
  if (!isListed) return undefined;
  // A native add-on may call a class `Map` too, but leaves `prototype` writable.
  const link = Object.getOwnPropertyDescriptor(owner, "prototype");
  return link?.value === prototype && !link.writable ? name : undefined;
}
