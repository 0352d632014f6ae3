import { refuse } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import { isAborted, stackAt } from "../kernel/layer.js";
import type { Entry } from "../kernel/record.js";
import { definitionsIn, type Table } from "../ranking/table.js";

/** Taken from a value, because the global may be a spy. */
const MAP: Map<unknown, unknown> = /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ new Map());

function readOnly(): never {
  refuse("registry", "it is read-only. Use register() and unregister().");
}

/** A real `Map`, so that it prints and compares as one. Only `registryOf` changes it. */
class Registry extends Map<unknown, unknown> {
  override set(): never {
    readOnly();
  }
  override delete(): never {
    readOnly();
  }
  override clear(): never {
    readOnly();
  }
}

/** The map of a generic's own keys and handlers. It is made when it is first read, and then kept up. */
export function registryOf(
  table: Table,
  handlerOf: (entry: Entry<Definition>) => unknown,
): ReadonlyMap<unknown, unknown> {
  // A signal may have been aborted without its listener being told.
  if (table.hasSignals) table.takeBack(isAborted);
  if (table.registry) return table.registry;
  const registry = new Registry();
  table.onPut = ({ identity }, before) => {
    for (const entry of before.flat()) MAP.delete.call(registry, entry.member.key);
    const [top] = stackAt([table], identity);
    if (top) MAP.set.call(registry, top.member.key, handlerOf(top));
  };
  for (const member of definitionsIn([table])) table.onPut(member, []);
  return (table.registry = registry);
}
