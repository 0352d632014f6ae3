import type { Callable } from "../values/reflect.js";

// V8 inlines no call through a variable or field that has been reassigned. It does through a
// constant object whose *prototype* is swapped, and it discards the callers' machine code at each
// swap. That lets a caller inline a plan, and with it the handlers, as every hot row needs.

/** Gives the function that a call runs: the code of a plan or, while there is none, what its hot path finds. */
export interface Slot {
  enter(first: unknown): Callable;
  readonly code?: Callable;
}

// Empty slots share this prototype. Making one for each would be slow.
const EMPTY = {
  code: undefined,
  // The finder is in a field that has been reassigned, so that V8 does not inline it. If it did:
  // - The shared caller would later seem too large to inline, which adds a third to `decorated`.
  // - A sample would make V8 compile the callers anew, just before the plan is made. Such a job cannot
  //   see newer objects, so its code would never inline the plan. That adds two fifths to `mixed`.
  enter(this: { path: Slot; enterPath: Slot["enter"] }, first: unknown): Callable {
    return this.enterPath.call(this.path, first);
  },
};

export function newSlot(path: Slot): Slot {
  const slot = Object.create(EMPTY);
  slot.path = path;
  // It is set twice on purpose, so that V8 does not take it for a constant.
  slot.enterPath = undefined;
  slot.enterPath = path.enter;
  return slot;
}

export function fillSlot(slot: Slot, code: Callable | undefined): void {
  if (code || slot.code) Object.setPrototypeOf(slot, code ? { code, enter: () => code } : EMPTY);
}
