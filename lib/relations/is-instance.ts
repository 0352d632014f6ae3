import { ensure, NONE } from "../collections.js";
import { isOrdinaryClass } from "../definitions/class.js";
import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { HotPath } from "../hot-path/hot-path.js";
import type { Slot } from "../hot-path/slot.js";
import { shared } from "../kernel/changes.js";
import { flatten } from "../kernel/keys.js";
import { choose } from "../ranking/choose.js";
import { layerOf } from "../ranking/main-layer.js";
import type { Key } from "../types/keys.js";
import type { Proven } from "../types/match.js";
import { isV8 } from "../values/engine.js";

const WHERE = "isInstance()";

/** The test for one list of keys. An array may be edited, so lists are filed by their items. */
class Filed {
  /** The lists that have one more key. */
  readonly longer = new WeakMap<object, Filed>();
  keys: readonly unknown[] = NONE;
  /** A value matches if the code in one of these says so. */
  slots: readonly Slot[] | undefined = undefined;
  /** Whether it is one class, whose values are just those that `instanceof` accepts. */
  isOrdinary = false;
}

/** This many recent unions need no look-up for each key, which halves `isInstance, a union`. */
const BUSY_LISTS = 4;

const state = { root: /* @__PURE__ */ new Filed(), busy: [] as Filed[], madeAt: 0, lookUps: 0 };
const yes = (): boolean => true;
const no = (): boolean => false;

/** `null` is the one key that a weak map cannot hold. */
const asObject = (key: unknown): object => (key === null ? yes : key) as object;

/** A generic with these keys, which only says whether one of them matched. */
function slotFor(members: readonly Definition[]): Slot {
  const decide = (...args: Parameters<typeof choose>) => (choose(...args).length ? yes : no);
  return new HotPath({ name: "isInstance", subject: 0, layers: [layerOf(members)], decide }).slot;
}

function matches({ slots }: Filed, value: unknown): boolean {
  for (let index = 0; index < slots!.length; index++) if (slots![index]!.code(value)) return true;
  return false;
}

/** Checks the keys, and files their test. */
function learn(keys: readonly unknown[]): Filed {
  const unions = keys.map((key) => membersOf(WHERE, key));
  const filed = keys.reduce<Filed>(
    ({ longer }, key) => ensure(longer, asObject(key), () => new Filed()),
    state.root,
  );
  // Other keys may run the user's code, so they are asked apart, from left to right.
  const areClasses = unions
    .flat()
    .every(({ prototype, extends: hook, guards }) => prototype && !hook && !guards.length);
  filed.slots ??= (areClasses ? [membersOf(WHERE, keys)] : unions).map(slotFor);
  filed.keys = keys;
  filed.isOrdinary = keys.length === 1 && isV8() && isOrdinaryClass(keys[0]);
  return filed;
}

function hasItems(union: readonly unknown[], { keys }: Filed): boolean {
  if (union.length !== keys.length) return false;
  for (let index = 0; index < keys.length; index++) if (union[index] !== keys[index]) return false;
  return true;
}

function filedFor(union: readonly unknown[]): Filed {
  let filed: Filed | undefined = state.root;
  for (let index = 0; filed && index < union.length; index++) {
    filed = filed.longer.get(asObject(union[index]));
  }
  if (!filed?.slots) {
    const keys = flatten(WHERE, union);
    return union.some(Array.isArray) ? filedFor(keys) : learn(keys);
  }
  if (++state.lookUps % 1024 === 0) state.busy = [filed, ...state.busy].slice(0, BUSY_LISTS);
  return filed;
}

function matchesUnion(value: unknown, union: readonly unknown[]): boolean {
  const { busy } = state;
  for (let index = 0; index < busy.length; index++) {
    if (hasItems(union, busy[index]!)) return matches(busy[index]!, value);
  }
  return matches(filedFor(union), value);
}

/**
 * Whether a handler for the key would apply to the value.
 *
 * @example
 * if (isInstance(value, [String, Number])) value; // string | number
 */
export function isInstance<const K extends Key<Value>, Value = unknown>(
  value: Value | NoInfer<Proven<Value, K>>,
  key: K,
): value is Proven<Value, K>;
export function isInstance(value: unknown, key: Key): unknown {
  // A class may have gained or lost its `Symbol.hasInstance`, so keys are read again too.
  if (state.madeAt !== shared.changedAt) {
    Object.assign(state, { root: new Filed(), busy: [], madeAt: shared.changedAt });
  }
  if (Array.isArray(key)) return matchesUnion(value, key);
  const filed = state.root.longer.get(asObject(key));
  if (filed?.isOrdinary) {
    try {
      // Here the class is often a constant, which halves the `isInstance, a class` row.
      return value instanceof (key as Function);
    } catch {
      // An endless chain or a revoked proxy: the resolver has the right error for each.
    }
  }
  return matches(filed?.slots ? filed : learn([key]), value);
}
