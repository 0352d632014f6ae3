import { checkClass } from "../definitions/class.js";
import { kernelOf } from "../kernel/kernel.js";
import { INSPECT } from "../kernel/keys.js";
import { addMethods, recordOne } from "../kernel/methods.js";
import { definitionsIn, type MainLayer } from "../ranking/main-layer.js";
import type { Generic } from "../types/generic.js";
import { functionName, typeName } from "../values/describe.js";
import { askValue, imagineInstance } from "../values/questions.js";
import { type Callable, withSignature } from "../values/reflect.js";
import { explain } from "./explain.js";
import { listKeys } from "./failures.js";
import { type MainBlueprint, MainKernel } from "./main-kernel.js";

/** All generics share this getter. One for each would triple the cost of a short-lived child. */
const REGISTRY = {
  configurable: true,
  get(): unknown {
    return (kernelOf(this) as MainKernel).readRegistry();
  },
};

/** Makes a generic of the main entry, with all its members. */
export function createGeneric(
  blueprint: MainBlueprint,
  ancestors: readonly MainLayer[] = [],
): Generic<Callable> {
  const kernel = new MainKernel(blueprint, ancestors, createGeneric);
  const { generic, title, layers } = kernel;
  addMethods(kernel);
  Object.assign(generic, {
    unregister: (key: unknown) => kernel.unregister(key),
    prefer: (...keys: unknown[]) => recordOne(kernel.toPrefer(keys)),
    resolve: (value: unknown) => kernel.handlerFor(askValue(value), () => typeName(value)),
    dispatch(type: Function): Callable | undefined {
      const instance = imagineInstance(checkClass(`${title}.dispatch()`, type));
      return kernel.handlerFor(instance, () => functionName(type));
    },
    explain: (value: unknown) => explain(kernel, value),
  });
  // In the literal above, a computed name would slow down every `extend`.
  const hidden = generic as object as Record<symbol, unknown>;
  // Assigned straight to a member, V8 would take this closure for a long-lived one, and every
  // short-lived child would then outlive its first collection.
  const inspect = (): string => `[Generic ${title}: ${listKeys(definitionsIn(layers))}]`;
  hidden[INSPECT] = inspect;
  Object.defineProperty(generic, "registry", REGISTRY);
  return withSignature(generic, blueprint) as Generic<Callable>;
}
