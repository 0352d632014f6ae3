import { refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import { isObject } from "../values/reflect.js";
import { show } from "../values/remarks.js";
import { WeakValues } from "../values/weak-values.js";
import { makeKey } from "./definition.js";
import { membersOf } from "./union.js";

// Held weakly, so that keys made from endless user input do not pile up.
const interned = /* @__PURE__ */ new WeakValues<string, object>();

const objectNumbers = new WeakMap<object, number>();
const symbolNumbers = new Map<symbol, number>();
let count = 0;

/** A part as text that differs from every other part's, even when several are joined. */
function encode(part: unknown): unknown {
  if (isObject(part)) return ensure(objectNumbers, part, () => count++);
  if (typeof part === "symbol") return ensure(symbolNumbers, part, () => count++);
  if (typeof part === "string") return `${part.length}:${part}`;
  return Object.is(part, -0) ? "-0" : typeof part + part;
}

/**
 * The one object for these parts, compared by `Object.is`, for as long as anything holds it. The
 * first says what it is, in words: a minifier may copy a function, and so change its identity.
 */
export function intern<T extends object>(parts: readonly [string, ...unknown[]], make: () => T): T {
  return ensure(interned, parts.map(encode).join(), make) as T;
}

/**
 * The key `name(prefix ...values)`, one for each `kind`. With several values it is the union of
 * their keys.
 */
export function valueKey<Key>(
  name: string,
  kind: object | undefined,
  prefix: string,
  values: readonly unknown[],
  define: (label: string, value: unknown) => object,
): Key {
  if (!values.length) refuse(`${name}()`, "expected at least one value.");
  return intern([name, kind, ...values], () => {
    const label = `${name}(${prefix}${values.map(show).join(", ")})`;
    if (values.length === 1) return define(label, values[0]);
    const singles = values.map((value) => valueKey(name, kind, prefix, [value], define));
    return makeKey<object>(label, () => membersOf(name, singles));
  }) as Key;
}
