import type { Callable } from "../values/reflect.js";

// V8 inlines no call through a variable or field that has been reassigned. It does through a
// constant object whose *prototype* is swapped, and it discards the callers' machine code at each
// swap. That lets a caller inline a generic's generated code; the benchmark's "second of 4" row shows it.

// Every function that passes a call on is written inside a class, where code is always strict. A
// bundler may put a module into a script that is not, and there `this` would be changed on its way.

/** Holds the code that a generic runs: `initial`, unless it has been filled. */
export class Slot {
  constructor(readonly initial: Callable) {}

  // A getter lets empty slots share a prototype. Making one for each would be slow.
  get code(): Callable {
    return this.initial;
  }

  /** A function that runs the code in the slot. Being a method, it is not mistaken for a class. */
  static callerOf(slot: Slot): Callable {
    return {
      generic(this: unknown, _value?: unknown): unknown {
        // All generics share this function's type feedback, so V8 would inline both sides of a
        // branch.
        return slot.code.apply(this, arguments as unknown as unknown[]);
      },
    }.generic;
  }
}

export function fillSlot(slot: Slot, code: Callable | undefined): void {
  if (Object.getPrototypeOf(slot).code === code) return;
  Object.setPrototypeOf(slot, code ? { code } : Slot.prototype);
}
