import type { Callable } from "../values/reflect.js";

// V8 inlines no call through a variable or field that has been reassigned. It does through a
// constant object whose *prototype* is swapped, and it discards the callers' machine code at each
// swap. That lets a caller inline a generic's generated code; the benchmark's 4/1 row shows it.
// A slot must have a prototype: `Object.create(null)` makes a dictionary, which V8 cannot fold.

/** Holds a generic's generated code, if it has any. */
export interface Slot {
  readonly code: Callable | undefined;
}

/** Shared by all empty slots, because making an object a prototype is slow. */
const EMPTY: Slot = { code: undefined };

export function createSlot(): Slot {
  return Object.create(EMPTY);
}

export function fillSlot(slot: Slot, code: Callable | undefined): void {
  Object.setPrototypeOf(slot, code ? { code } : EMPTY);
}

/** A function that runs the code in the slot, or else `usual`. Being a method, it is no class. */
export function callerOf(slot: Slot, usual: Callable): Callable {
  return {
    generic(this: unknown, _value?: unknown): unknown {
      // No branch here on the arguments: all generics share this function's type feedback.
      return (slot.code ?? usual).apply(this, arguments as unknown as unknown[]);
    },
  }.generic;
}
