import { copies } from "../values/copies.js";
import { isV8 } from "../values/engine.js";
import type { Callable } from "../values/reflect.js";
import { TARGET } from "./target.js";

// V8 inlines no call through a variable or field that has been reassigned. It does through a
// constant object whose *prototype* is swapped, and it discards the callers' machine code at each
// swap. That lets a caller inline a plan, and with it the handlers, as every hot row needs.

/** Holds the code that a hot path runs: `initial`, unless it has been filled. */
export interface Slot {
  readonly initial: Callable;
  readonly code: Callable;
}

// A getter lets empty slots share a prototype. Making one for each would be slow.
const EMPTY = {
  get code(): Callable {
    return (this as Slot).initial;
  },
};

export function newSlot(initial: Callable): Slot {
  const slot: { initial: Callable } & Slot = Object.create(EMPTY);
  slot.initial = initial;
  return slot;
}

export function fillSlot(slot: Slot, code: Callable | undefined): void {
  if (code || slot.code !== slot.initial) Object.setPrototypeOf(slot, code ? { code } : EMPTY);
}

// A caller is the function that a program holds. Being a method, it is not mistaken for a class.
// Here and wherever a call is passed on, "use strict" keeps `this` as it is in a bundle that is not.

/** The caller for hot paths with no private copy. It has no `if`: V8 would inline both sides. */
export function sharedCaller(slot: Slot, name: string): Callable {
  "use strict";
  // Firefox is slow to pass on `arguments`: five times as slow on its `200 generics` row.
  if (!isV8()) return callers(0)!(slot);
  return {
    [name](this: unknown, _first?: unknown): unknown {
      return slot.code.apply(this, arguments as never);
    },
  }[name]!;
}

// A callback is not inlined, so it is fast only if it is a function of its own that can inline the
// plan. That takes arguments which are spelt out, up to the three that `map` passes. It
// halves the `callback` rows, and adds a quarter to `first 1,000`, since new code starts out cold.
const callers = /* @__PURE__ */ copies({ server: 264, elsewhere: 72 }, function (slot: Slot) {
  "use strict";
  return {
    generic(this: unknown, first?: unknown): unknown {
      // A variable would make each frame larger, and so a recursive walk overflow sooner.
      if (arguments.length === 1) return slot.code.call(this, first);
      if (arguments.length === 2) return slot.code.call(this, first, arguments[1]);
      if (arguments.length === 3) return slot.code.call(this, first, arguments[1], arguments[2]);
      return slot.code.apply(this, arguments as never);
    },
  }.generic;
});

/**
 * A set makes a generic for each operation of each plug-in, which would soon use up a browser's few
 * copies. So the first ones are for operations alone. A server has enough for all.
 */
const FOR_OPERATIONS = TARGET === "server" ? 0 : 48;
let takenByOperations = 0;
let taken = 1 + FOR_OPERATIONS;

/** The copies kept for hot paths that turn out to be busy, as in Chromium's `200 generics, callback`. */
const SPARES = 8;

/** A caller made from a private copy of the source, or nothing once the copies have run out. */
export function ownCaller(slot: Slot, isBusy: boolean): Callable | undefined {
  return callers(isBusy ? taken : taken + SPARES) && callers(taken++)!(slot);
}

/** The same for an operation of a set, from the copies that are kept for those. */
export function operationCaller(slot: Slot): Callable | undefined {
  return takenByOperations < FOR_OPERATIONS ? callers(++takenByOperations)!(slot) : undefined;
}
