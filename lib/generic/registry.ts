import { refuse } from "../arguments.js";

/** Taken from a value, because the global may be a spy. */
const MAP: Map<unknown, unknown> = /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ new Map());

function readOnly(): never {
  refuse("registry", "it is read-only. Use register() and unregister().");
}

/** A real `Map`, so that it prints and compares as one. Only `write` and `erase` change it. */
export class Registry extends Map<unknown, unknown> {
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

export function write(registry: Registry, key: unknown, handler: unknown): void {
  MAP.set.call(registry, key, handler);
}

export function erase(registry: Registry, key: unknown): void {
  MAP.delete.call(registry, key);
}
