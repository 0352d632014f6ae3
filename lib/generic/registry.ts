import { refuse } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import { stacksAt } from "../kernel/layer.js";
import { type Entry, merged } from "../kernel/stacks.js";
import { stacksIn, type Table } from "../ranking/table.js";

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

/** A map of a generic's own keys and handlers, which follows every later change. */
export function registryOf(
  table: Table,
  handlerOf: (entry: Entry<Definition>) => unknown,
): Registry {
  const registry = new Registry();
  const write = ({ identity }: Definition): void => {
    const [top] = merged(stacksAt([table], identity));
    if (top) MAP.set.call(registry, top.member.key, handlerOf(top));
  };
  for (const [top] of stacksIn([table])) write(top!.member);
  table.onPut = (member, before) => {
    for (const entry of before.flat()) MAP.delete.call(registry, entry.member.key);
    write(member);
  };
  return registry;
}
