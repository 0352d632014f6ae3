import type { Callable } from "../values/reflect.js";

/** The code behind a generic: `one` takes a call with exactly one argument, `many` any call. */
export interface Code {
  readonly one: Callable;
  readonly many: Callable;
}

// V8 inlines no call through a variable or field that has been reassigned. It does through a
// constant object whose *prototype* is swapped, and it discards the callers' machine code at each
// swap. That lets a caller inline a generic's generated code; the benchmark's 4/1 row shows it.
// The slot must start as `{}`: `Object.create(null)` makes a dictionary, which V8 cannot fold.

export function fillSlot(slot: object, code: Code): Code {
  return Object.setPrototypeOf(slot, code);
}

/** A function that passes each call on to the code in the slot. Being a method, it is no class. */
export function callerOf(slot: Code): Callable {
  return {
    generic(this: unknown, value?: unknown): unknown {
      return arguments.length === 1
        ? slot.one.call(this, value)
        : slot.many.apply(this, arguments as unknown as unknown[]);
    },
  }.generic;
}
