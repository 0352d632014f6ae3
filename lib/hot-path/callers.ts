// A caller is the function that a program holds. Being a method, it is not mistaken for a class. In V8,
// until there is a plan, it finds the handler and then calls it, so a recursive walk has one frame of ours.
//
// Here and wherever a call is passed on, "use strict" keeps `this` as it is in a bundle that is not.
import { copies } from "../values/copies.js";
import { isV8 } from "../values/engine.js";
import type { Callable } from "../values/reflect.js";
import { safely } from "../values/remarks.js";
import { generator } from "./settings.js";
import type { Slot } from "./slot.js";
import { TARGET } from "./target.js";

/** The caller for hot paths with no private copy. */
export function sharedCaller(slot: Slot, name: string): Callable {
  "use strict";
  // Firefox is slow to pass on `arguments`: five times as slow on its `200 generics` row.
  if (!isV8()) return callers(0)!(slot, false);
  return {
    [name](this: unknown, first?: unknown): unknown {
      return slot.enter(first).apply(this, arguments as never);
    },
  }[name]!;
}

// A callback is not inlined, so it is fast only if it is a function of its own that can inline the
// plan. That takes arguments which are spelt out, up to the three that `map` passes. It
// halves the `callback` rows, and adds a quarter to `first 1,000`, since new code starts out cold.
const callers = /* @__PURE__ */ copies(
  { server: 24, elsewhere: 72 },
  function (slot: Slot, inV8: boolean): Callable {
    "use strict";
    return {
      generic(this: unknown, first?: unknown): unknown {
        // V8 inlines no function that is one of two choices. Other engines gain by skipping a call.
        const code = inV8 ? slot.enter(first) : (slot.code ?? slot.enter(first));
        if (arguments.length === 1) return code.call(this, first);
        if (arguments.length === 2) return code.call(this, first, arguments[1]);
        if (arguments.length === 3) return code.call(this, first, arguments[1], arguments[2]);
        return code.apply(this, arguments as never);
      },
    }.generic;
  },
);

/** How many private callers a server has in all. Writing them all out would slow down its start. */
const MAX_ON_SERVER = 264;

/** One more copy of the source above. A bundler may have rewritten that, so its own text will not do. */
function generatedCaller(slot: Slot, serial: number): Callable | undefined {
  if (TARGET !== "server" || serial >= MAX_ON_SERVER || !generator()) return undefined;
  const source = `"use strict";${serial};return{generic(first){
    const code=slot.enter(first);
    if(arguments.length===1)return code.call(this,first);
    if(arguments.length===2)return code.call(this,first,arguments[1]);
    if(arguments.length===3)return code.call(this,first,arguments[1],arguments[2]);
    return code.apply(this,arguments)}}.generic`;
  return safely(() => new Function("slot", source)(slot) as Callable, undefined);
}

/**
 * A set makes a generic for each operation of each plug-in, which would soon use up a browser's few
 * copies. So the first ones are for operations alone. A server has enough for all.
 */
const FOR_OPERATIONS = TARGET === "server" ? 0 : 48;
let takenByOperations = 0;
let taken = 1 + FOR_OPERATIONS;

/** The copies kept for hot paths that turn out to be busy, as in Chromium's `200 generics, callback`. */
const SPARES = 8;
let generated = 0;

/** A caller made from a private copy of the source, or nothing once the copies have run out. */
export function ownCaller(slot: Slot, isBusy: boolean): Callable | undefined {
  if (callers(isBusy ? taken : taken + SPARES)) return callers(taken++)!(slot, isV8());
  return generatedCaller(slot, taken + generated++);
}

/** The same for an operation of a set, from the copies that are kept for those. */
export function operationCaller(slot: Slot): Callable | undefined {
  return takenByOperations < FOR_OPERATIONS
    ? callers(++takenByOperations)!(slot, isV8())
    : undefined;
}
