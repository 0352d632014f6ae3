import { checkOptions } from "../arguments.js";
import type { GenericOptions, RegisterOptions } from "../types/generic.js";
import type { Kernel } from "./kernel.js";
import type { Member } from "./keys.js";
import { toRegister, toRegisterCases, toRegisterWith, toUse } from "./requests.js";

/** Gives a generic the methods that both entry points have. None of them needs a `this`. */
export function addMethods<M extends Member>(kernel: Kernel<M>): void {
  const { generic, blueprint, title } = kernel;
  Object.assign(generic, {
    register: (key: unknown, handler: unknown, options?: RegisterOptions) =>
      kernel.record(toRegister(kernel, key, handler, options)),
    registerWith: (key: unknown, factory: unknown, options?: RegisterOptions) =>
      kernel.record(toRegisterWith(kernel, key, factory, options)),
    registerCases: (field: unknown, cases: unknown, options?: RegisterOptions) =>
      kernel.record(toRegisterCases(kernel, field, cases, options)),
    use: (plugIn: unknown, options?: RegisterOptions) =>
      kernel.record(toUse(kernel, plugIn, options)),
    extend: (options?: GenericOptions) => {
      const { name } = checkOptions(`${title}.extend()`, options, { name: "string" });
      return kernel.newChild({ ...blueprint, name: name ?? blueprint.name });
    },
    exhaustive: () => generic,
  });
}
