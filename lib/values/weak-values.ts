import { type Reference, weakly } from "./reflect.js";

/** The fewest entries at which those of collected objects are looked for. */
const FIRST_SWEEP = 64;

/**
 * A map that does not keep its values alive, unless the host has no `WeakRef`. It sweeps out the
 * collected ones whenever it has doubled, and so needs no `FinalizationRegistry`.
 */
export class WeakValues<Key, Value extends object> {
  private readonly references = new Map<Key, Reference<Value>>();
  private sweepAt = FIRST_SWEEP;

  get(key: Key): Value | undefined {
    return this.references.get(key)?.deref();
  }

  set(key: Key, value: Value): void {
    if (this.references.size >= this.sweepAt) this.sweepAt = 2 * this.sweep().length + FIRST_SWEEP;
    this.references.set(key, weakly(value));
  }

  /** Drops the entries of collected values, and returns the other values. */
  sweep(): Value[] {
    this.references.forEach((reference, key) => reference.deref() ?? this.references.delete(key));
    return Array.from(this.references.values(), (reference) => reference.deref()!);
  }
}
