import { checkOptions } from "../arguments.js";
import { checkClass } from "../definitions/class.js";
import { INSPECT } from "../definitions/definition.js";
import type { Subject } from "../hot-path/plan.js";
import { Table } from "../ranking/table.js";
import type { Generic, GenericOptions, RegisterOptions } from "../types/generic.js";
import { functionName, typeName } from "../values/describe.js";
import { imagineInstance } from "../values/links.js";
import { askValue } from "../values/questions.js";
import { type Callable, withSignature } from "../values/reflect.js";
import { addCases } from "./cases.js";
import { explain } from "./explain.js";
import { Handlers } from "./handlers.js";
import { pairsFor } from "./prefer.js";
import { addHandler, removeHandler } from "./register.js";
import { Registry } from "./registry.js";
import { entriesOf, listKeys, type State } from "./state.js";
import { STATE, usePlugIn } from "./use.js";

/** What a generic is made from, and hands down to its children. */
export interface Blueprint {
  readonly name: string;
  readonly length: number;
  readonly subject: Subject;
  readonly fallback?: Callable | undefined;
  readonly ancestors: readonly Table[];
  /** Whether the library keeps the dispatching function to itself. */
  readonly isInternal?: boolean;
  /** Wraps the dispatching function, as an adapter does. */
  readonly around?: (call: Callable) => Callable;
}

export function createGeneric(blueprint: Blueprint): Generic<Callable> {
  const { subject, fallback, ancestors, around, isInternal } = blueprint;
  const name = blueprint.name || "generic";
  const registry = new Registry();
  const state: State = { name, subject, fallback, tables: [new Table(), ...ancestors], registry };
  const handlers = new Handlers(state, () => generic, !isInternal);
  const generic: Callable = around?.(handlers.path.call) ?? handlers.path.call;

  Object.assign(generic, {
    register(key: unknown, handler: unknown, options?: RegisterOptions): Callable {
      addHandler(handlers, false, key, handler, options);
      return generic;
    },
    registerWith(key: unknown, factory: unknown, options?: RegisterOptions): Callable {
      addHandler(handlers, true, key, factory, options);
      return generic;
    },
    registerCases(field: unknown, cases: unknown, options?: RegisterOptions): Callable {
      addCases(handlers, field, cases, options);
      return generic;
    },
    use(plugIn: unknown, options?: RegisterOptions): Callable {
      usePlugIn(handlers, plugIn, options);
      return generic;
    },
    unregister: (key: unknown) => removeHandler(handlers, key),
    prefer(...keys: unknown[]): Callable {
      handlers.prefer(pairsFor(state, keys));
      return generic;
    },
    extend(options?: GenericOptions): Callable {
      const given = checkOptions(`${name}.extend()`, options, { name: "string" });
      return createGeneric({
        ...blueprint,
        name: given.name ?? blueprint.name,
        ancestors: state.tables,
      });
    },
    resolve: (value: unknown) => handlers.resolve(askValue(value), () => typeName(value)),
    dispatch(type: Function): Callable | undefined {
      const instance = imagineInstance(checkClass(`${name}.dispatch()`, type));
      return handlers.resolve(instance, () => functionName(type));
    },
    explain: (value: unknown) => explain(state, value),
    exhaustive: () => generic,
    [STATE]: state,
    [INSPECT]: () => `[Generic ${name}: ${listKeys(entriesOf(state))}]`,
  });
  Object.defineProperty(generic, "registry", { value: registry, configurable: true });
  return withSignature(generic, blueprint) as Generic<Callable>;
}
