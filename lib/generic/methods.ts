import { checkOptions } from "../arguments.js";
import { NONE } from "../collections.js";
import type { Call } from "../record/record.js";
import type { GenericOptions, RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import { toRegister, toRegisterCases, toRegisterWith, toUse, toWrap } from "./calls.js";
import { type Core, record } from "./core.js";

/** Records one call, and returns its generic, so that calls can be chained. */
export function recordOne(call: Call): Callable {
  const core = call.layer.owner as Core;
  let { companions } = core;
  for (const { owner } of call.plugIns ?? NONE) companions ??= (owner as Core).companions;
  record(companions ? [call, ...companions(core, call)] : [call]);
  return core.generic;
}

/** Gives a generic the methods that both entry points have. None of them needs a `this`. */
export function addMethods(core: Core): void {
  Object.assign(core.generic, {
    register: (key: unknown, handler: unknown, options?: RegisterOptions) =>
      recordOne(toRegister(core, key, handler, options)),
    registerWith: (key: unknown, factory: unknown, options?: RegisterOptions) =>
      recordOne(toRegisterWith(core, key, factory, options)),
    registerCases: (field: unknown, cases: unknown, options?: RegisterOptions) =>
      recordOne(toRegisterCases(core, field, cases, options)),
    use: (plugIn: unknown, options?: RegisterOptions) => recordOne(toUse(core, plugIn, options)),
    around: (wrap: unknown, options?: RegisterOptions) => recordOne(toWrap(core, wrap, options)),
    extend: (options?: GenericOptions) => {
      const { name } = checkOptions(`${core.title}.extend()`, options, { name: "string" });
      return core.child(name === undefined ? undefined : { name }).generic;
    },
    exhaustive: () => core.generic,
  });
}
