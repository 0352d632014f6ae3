// The main entry's generics: the core, with the hot path, the resolver and the members that inspect.
import { HotPath } from "../hot-path/hot-path.js";
import { checkClass, keysOf } from "../keys/arguments.js";
import { CLASSES } from "../keys/classes.js";
import { INSPECT } from "../keys/held.js";
import { TESTED } from "../keys/key.js";
import { change } from "../record/commit.js";
import { keysIn, listKeys } from "../resolve/failures.js";
import { resolver } from "../resolve/resolver.js";
import type { Generic } from "../types/generic.js";
import { functionName, typeName } from "../values/describe.js";
import { askClass, askValue, exampleOf } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import type { Blueprint } from "./blueprint.js";
import { Core, coreOf, type Engine } from "./core.js";
import { explain, handlerFor } from "./explain.js";
import { addMethods, recordOne } from "./methods.js";
import { toPrefer } from "./prefer.js";
import { registryOf } from "./registry.js";

/** All generics share this getter. One for each would triple the cost of a short-lived child. */
const REGISTRY = {
  configurable: true,
  get(): unknown {
    return registryOf(coreOf(this)!);
  },
};

function inspect(this: Callable): string {
  const { title, layers } = coreOf(this)!;
  return `[Generic ${title}: ${listKeys(keysIn(layers))}]`;
}

/** Removes a generic's own handlers for a key, and says whether it had any. */
function unregister({ title, layer }: Core, given: unknown): boolean {
  const stacks = keysOf(`${title}.unregister()`, given)
    // A class may have gained or lost a hook since it was registered.
    .flatMap((key) =>
      typeof key.held === "function" ? [CLASSES, TESTED].map((kind) => ({ ...key, kind })) : key,
    )
    .flatMap((key) => layer.pileOf(key)?.stacks() ?? []);
  if (stacks.length) change(layer, [], stacks);
  return stacks.length > 0;
}

function addMembers(core: Core): void {
  const { generic } = core;
  addMethods(core);
  Object.assign(generic, {
    unregister: (key: unknown) => unregister(core, key),
    prefer: (...keys: unknown[]) => recordOne(toPrefer(core.layer, keys)),
    resolve: (value: unknown) => handlerFor(core, askValue(value), () => typeName(value)),
    dispatch(type: Function): Callable | undefined {
      const example = exampleOf(checkClass(`${core.title}.dispatch()`, type));
      return handlerFor(core, askClass(example), () => functionName(type));
    },
    explain: (value: unknown) => explain(core, value),
  });
  // In the literal above, a computed name would slow down every `extend`.
  (generic as object as Record<symbol, unknown>)[INSPECT] = inspect;
  Object.defineProperty(generic, "registry", REGISTRY);
}

export const MAIN: Engine = {
  caller(core, run) {
    const { call } = new HotPath(core, run);
    return (!run && core.blueprint.outermost?.(call)) || call;
  },
  addMembers,
  keysOf,
  resolver,
  toPrefer,
};

export function createGeneric(blueprint: Blueprint): Generic<Callable> {
  return new Core(MAIN, blueprint).generic as Generic<Callable>;
}
