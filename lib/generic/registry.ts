import { refuse } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import type { Factories } from "../kernel/factories.js";
import { entriesAt } from "../kernel/layer.js";
import type { MainLayer } from "../ranking/main-layer.js";

/** Taken from a value, because the global may be a spy. */
const MAP: Map<unknown, unknown> = /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ new Map());

function readOnly(): never {
  refuse("registry", "it is read-only. Use register() and unregister().");
}

/** A real `Map`, so that it prints and compares as one. Only a `RegistryKeeper` changes it. */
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

/** Keeps up the map of a generic's own keys and handlers. */
export class RegistryKeeper {
  readonly map = new Registry();
  /** By identity, the key that the map has. Another realm's class has the same identity. */
  private readonly listed = new Map<unknown, unknown>();

  constructor(
    private readonly layer: MainLayer,
    private readonly factories: Factories<Definition>,
  ) {
    for (const identity of layer.stacks.keys()) this.update(identity);
  }

  update(identity: unknown): void {
    if (this.listed.has(identity)) MAP.delete.call(this.map, this.listed.get(identity));
    this.listed.delete(identity);
    const [top] = entriesAt<Definition>([this.layer], identity);
    if (!top) return;
    const { key } = top.stack.member;
    MAP.set.call(this.map, key, this.factories.handlerOf(top));
    this.listed.set(identity, key);
  }
}
