import { ensure } from "../ensure.js";
import { intrinsic } from "./intrinsics.js";
import { instancePrototype, ownValue, sourceOf } from "./reflect.js";

/** The language's own classes. Host classes are left out: their names are not unique. */
const BUILT_IN = /* @__PURE__ */ new RegExp(
  "^(Object|(Async)?(Generator)?Function|Boolean|Symbol|Number|BigInt|String|Date|RegExp|Promise" +
    "|Iterator|(Weak)?(Map|Set)|WeakRef|FinalizationRegistry|(Async)?DisposableStack" +
    "|(Aggregate|Eval|Range|Reference|Suppressed|Syntax|Type|URI)?Error" +
    "|(Shared)?ArrayBuffer|DataView|(Typed|(Big)?(Int|Uint|Float)[0-9]+(Clamped)?)?Array" +
    // Intl, then Temporal.
    "|(DateTime|Duration|List|Number|RelativeTime)Format|Collator|DisplayNames|Locale|PluralRules|Segmenter" +
    "|Duration|Instant|ZonedDateTime|Plain(Date|Time|DateTime|YearMonth|MonthDay))$",
);

/** No program can have this source text, because `[native code]` does not parse. */
const NATIVE = /^function ([\w ]*)\([\w, ]*\) \{\s+\[native code\]\s+\}$/;

const identities = new WeakMap<object, object>();
const builtIns = new Map<string, object>();

function nativeName(value: unknown): string | undefined {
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

/** The name of the built-in class, of any realm, that has this prototype. */
function builtInName(prototype: object): string | undefined {
  const owner = constructorOf(prototype);
  const name = nativeName(owner);
  if (!name || !BUILT_IN.test(name)) return undefined;
  // A native add-on may call a class `Map` too, but leaves `prototype` writable.
  const link = Object.getOwnPropertyDescriptor(owner, "prototype");
  return link?.value === prototype && !link.writable ? name : undefined;
}

function sharedIdentity(name: string): object {
  const local: unknown = Reflect.get(globalThis, name);
  // A proxy for a native function is native too, but has no name in its source.
  const isProxy = nativeName(local) === "" && ownValue(local as object, "name") === name;
  const isGenuine = isProxy || nativeName(local) === name;
  return intrinsic(name) ?? ((isGenuine && instancePrototype(local)) || {});
}

/**
 * The object that stands for a class: its prototype, or for a built-in class one object shared by
 * all realms. That is the local prototype, unless the global is missing or has been replaced.
 */
export function identityOf(prototype: object): object {
  return ensure(identities, prototype, () => {
    const name = builtInName(prototype);
    return name ? ensure(builtIns, name, () => sharedIdentity(name)) : prototype;
  });
}

/** Whether this is the prototype of one of the language's own classes, in any realm. */
export function isBuiltIn(prototype: object | undefined): boolean {
  if (!prototype) return false;
  const identity = identityOf(prototype);
  return [...builtIns.values()].includes(identity);
}
