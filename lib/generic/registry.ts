import { refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import { INSPECT } from "../keys/held.js";
import type { Key } from "../keys/key.js";
import type { Watcher } from "../record/changes.js";
import { entriesAt } from "../record/layer.js";
import type { Stack } from "../record/record.js";
import { watch } from "../record/watchers.js";
import type { Core } from "./core.js";

/** Taken from a value, because the global may be a spy. */
const MAP: Map<unknown, unknown> = /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ new Map());

function readOnly(): never {
  refuse("registry", "it is read-only. Use register() and unregister().");
}

/**
 * Keeps up a real `Map` of a generic's keys and handlers, so that it prints and compares as one. A key
 * that changes leaves the map at once. It returns when the map is next read, since that may run a factory.
 */
class Keeper implements Watcher {
  readonly map = new Map<unknown, unknown>();
  /** By identity, the key that the map has. Another realm's class has the same identity. */
  private readonly listed = new Map<object, unknown>();
  private readonly missing = new Map<object, Key>();

  constructor(private readonly core: Core) {
    const { map } = this;
    const read = (name: PropertyKey): unknown => Reflect.get(MAP, name, this.catchUp());
    for (const name of [
      "size",
      "get",
      "has",
      "keys",
      "values",
      "entries",
      "forEach",
      Symbol.iterator,
    ]) {
      Object.defineProperty(map, name, { get: () => read(name) });
    }
    for (const name of ["set", "delete", "clear"]) {
      Object.defineProperty(map, name, { value: readOnly });
    }
    Object.defineProperty(map, INSPECT, { value: () => this.catchUp() });
    this.changed(core.layers.flatMap((layer) => layer.stacks()));
  }

  changed(stacks: readonly Stack[]): void {
    const { core, listed, missing } = this;
    watch(this, core.layers);
    for (const { key } of stacks) {
      if (key.kind.isSetting) continue;
      const { identity } = key;
      if (listed.has(identity)) MAP.delete.call(this.map, listed.get(identity));
      listed.delete(identity);
      missing.delete(identity);
      if (core.layers.some((layer) => layer.pileOf(key))) missing.set(identity, key);
    }
  }

  private catchUp(): Map<unknown, unknown> {
    const { core, map, listed, missing } = this;
    for (const [identity, key] of missing) {
      const top = entriesAt(core.layers, key.kind, key.answer)[0]!;
      // A factory may read the registry too.
      missing.delete(identity);
      MAP.set.call(map, top.stack.key.held, core.handlerOf(top));
      listed.set(identity, top.stack.key.held);
    }
    return map;
  }
}

const keepers = new WeakMap<Core, Keeper>();

/** A registry is made when it is first read, and is then kept up. */
export function registryOf(core: Core): ReadonlyMap<unknown, unknown> {
  return ensure(keepers, core, () => new Keeper(core)).map;
}
