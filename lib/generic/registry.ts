import { refuse } from "../arguments.js";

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
  Map.prototype.set.call(registry, key, handler);
}

export function erase(registry: Registry, key: unknown): void {
  Map.prototype.delete.call(registry, key);
}
