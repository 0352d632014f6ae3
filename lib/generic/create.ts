import { checkFunction, checkOptions } from "../arguments.js";
import { recordChange } from "../cache/changes.js";
import { DuplicateHandlerError } from "../errors.js";
import { checkClass } from "../keys/class.js";
import { type Definition, NONE } from "../keys/definition.js";
import { membersOf } from "../keys/members.js";
import { type Entry, type Registration, Table } from "../ranking/table.js";
import type { Generic, GenericOptions, RegisterOptions } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import { functionName, typeName } from "../values/describe.js";
import { imagineInstance } from "../values/links.js";
import { askValue } from "../values/questions.js";
import { type Callable, withSignature } from "../values/reflect.js";
import { explain } from "./explain.js";
import { Handlers } from "./handlers.js";
import { addPreference } from "./prefer.js";
import { erase, Registry, write } from "./registry.js";
import type { State } from "./state.js";

/** What a generic is made from, and hands down to its children. */
export interface Blueprint {
  readonly name: string;
  readonly length: number;
  readonly fallback?: Callable | undefined;
  readonly ancestors: readonly Table[];
  /** Wraps the dispatching function, as an adapter does. */
  readonly around?: (call: Callable) => Callable;
}

let registrations = 0;

export function createGeneric(blueprint: Blueprint): Generic<Callable> {
  const { fallback, ancestors, around } = blueprint;
  const name = blueprint.name || "generic";
  const table = new Table();
  const state: State = { name, fallback, tables: [table, ...ancestors] };
  const handlers = new Handlers(state, () => generic);
  const registry = new Registry();

  function changed(): Callable {
    recordChange(table);
    handlers.path.refresh();
    return generic;
  }

  function remove(entry: Entry): void {
    table.remove(entry);
    erase(registry, entry.definition.key);
  }

  function add(method: string, key: unknown, source: unknown, options?: RegisterOptions): Callable {
    const where = `${name}.${method}()`;
    const members = membersOf(where, key);
    const isFactory = method === "registerWith";
    const role = isFactory ? "factory" : "handler";
    const registration: Registration = {
      source: checkFunction(where, role, source),
      isFactory,
      entries: NONE,
    };
    const { replace } = checkOptions(where, options, { replace: "boolean" });

    const needsEntry = ({ identity, label, key }: Definition): boolean => {
      const old = table.entries.get(identity)?.registration;
      if (old && old.source === source && old.isFactory === isFactory) return false;
      if (!old || replace) return true;
      const message = `${name} already has a handler for ${label}. Pass { replace: true } to replace it, or override it in ${name}.extend().`;
      throw new DuplicateHandlerError(message, name, key as Key);
    };
    if (!members.filter(needsEntry).length) return generic;

    // A factory is the user's code: it may throw, or register keys itself. So it runs before
    // anything changes, and the keys are checked again after it.
    const handler = handlers.of(registration);
    registration.entries = members.filter(needsEntry).map((definition) => {
      const old = table.entries.get(definition.identity);
      const order = old?.order ?? registrations++;
      const entry = {
        definition,
        registration,
        generation: ancestors.length,
        order,
        removed: false,
      };
      if (old) remove(old);
      table.add(entry);
      write(registry, definition.key, handler);
      return entry;
    });
    return changed();
  }

  const generic: Callable = around?.(handlers.path.call) ?? handlers.path.call;
  Object.assign(generic, {
    register: (key: unknown, handler: unknown, options?: RegisterOptions) =>
      add("register", key, handler, options),
    registerWith: (key: unknown, factory: unknown, options?: RegisterOptions) =>
      add("registerWith", key, factory, options),
    unregister(key: unknown): boolean {
      const members = membersOf(`${name}.unregister()`, key);
      const entries = members.flatMap(({ identity }) => table.entries.get(identity) ?? []);
      entries.forEach(remove);
      return entries.length > 0 && !!changed();
    },
    prefer(...keys: unknown[]): Callable {
      table.preferences = addPreference(state, keys);
      return changed();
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
  });
  Object.defineProperty(generic, "registry", { value: registry });
  return withSignature(generic, blueprint) as Generic<Callable>;
}
