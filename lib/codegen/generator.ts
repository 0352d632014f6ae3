import type { HotPath, Recorder } from "../hot-path/hot-path.js";
import type { Slot } from "../hot-path/slot.js";
import type { Callable } from "../values/reflect.js";
import { hasWeakRef, WeakValues } from "../values/weak-values.js";
import { ownCallerOf, ownMethodCaller } from "./callers.js";
import { compile } from "./compile.js";
import { Sample } from "./sample.js";
import { forgetRefusal, isForbidden } from "./scope.js";

/** All that the rest of the library knows of generated code, so that a bundle can do without it. */
export interface Generator {
  /** Whether the host has refused generated code. */
  isForbidden(): boolean;
  /** Forgets that, and makes idle hot paths drop stale code, as busy ones do at their next call. */
  reset(): void;
  callerOf(slot: Slot): Callable | undefined;
  methodCaller(name: PropertyKey): Callable | undefined;
  recorderFor(path: HotPath): Recorder;
}

const SAMPLE_LENGTH = 1024;

/** The hot paths that have taken a sample, and so may be keeping classes alive. */
const holders = /* @__PURE__ */ new WeakValues<number, HotPath>();
let samples = 0;

function reset(): void {
  forgetRefusal();
  for (const path of holders.sweep()) path.cache.refresh();
}

function recorderFor(path: HotPath): Recorder {
  if (hasWeakRef()) holders.set(samples++, path);
  const sample = new Sample();
  return {
    length: SAMPLE_LENGTH,
    arities: sample.arities,
    record: (leaf) => sample.record(leaf),
    compile() {
      try {
        return compile(path, sample);
      } catch {
        // The stack ran out, or a proxy in a prototype chain threw. The next sample may fare better.
        return undefined;
      }
    },
  };
}

export const generator: Generator = {
  isForbidden,
  reset,
  callerOf: ownCallerOf,
  methodCaller: ownMethodCaller,
  recorderFor,
};
