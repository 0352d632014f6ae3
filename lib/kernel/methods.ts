import { checkOptions } from "../arguments.js";
import type { GenericOptions, RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import { KERNEL, type Kernel, record, type Request, type WithKernel } from "./kernel.js";
import type { Member } from "./keys.js";
import { toRegister, toRegisterCases, toRegisterWith, toUse } from "./requests.js";

/** Records one request, and returns its generic, so that calls can be chained. */
export function recordOne<M extends Member>(request: Request<M>): Callable {
  record([request]);
  return request.kernel.generic;
}

/** Gives a generic the methods that both entry points have. None of them needs a `this`. */
export function addMethods<M extends Member>(kernel: Kernel<M>): void {
  const { generic, blueprint, title } = kernel;
  Object.assign(generic, {
    register: (key: unknown, handler: unknown, options?: RegisterOptions) =>
      recordOne(toRegister(kernel, key, handler, options)),
    registerWith: (key: unknown, factory: unknown, options?: RegisterOptions) =>
      recordOne(toRegisterWith(kernel, key, factory, options)),
    registerCases: (field: unknown, cases: unknown, options?: RegisterOptions) =>
      recordOne(toRegisterCases(kernel, field, cases, options)),
    use: (plugIn: unknown, options?: RegisterOptions) => recordOne(toUse(kernel, plugIn, options)),
    extend: (options?: GenericOptions) => {
      const { name } = checkOptions(`${title}.extend()`, options, { name: "string" });
      return kernel.newChild({ ...blueprint, name: name ?? blueprint.name });
    },
    exhaustive: () => generic,
  });
  // In the literal above, a computed name would slow down every `extend`.
  (generic as WithKernel)[KERNEL] = kernel as Kernel<Member>;
}
