// A hot plan checks no clock, and a registry is live, so these two are told of a change.
import { type Reference, weakly } from "../values/reflect.js";
import type { Dependency, Watcher } from "./changes.js";
import type { Stack } from "./record.js";

/** The fewest watchers at which those that have been collected are looked for. */
const FIRST_SWEEP = 64;

/** They are held weakly, so that a parent keeps no child alive. */
class Watchers implements Watcher {
  private references = new Set<Reference<Watcher>>();
  private sweepAt = FIRST_SWEEP;

  add(reference: Reference<Watcher>): void {
    const { references } = this;
    if (references.add(reference).size < this.sweepAt) return;
    for (const one of references) if (!one.deref()) references.delete(one);
    this.sweepAt = 2 * references.size + FIRST_SWEEP;
  }

  changed(stacks: readonly Stack[]): void {
    const { references } = this;
    this.references = new Set();
    for (const reference of references) reference.deref()?.changed(stacks);
  }
}

const references = new WeakMap<Watcher, Reference<Watcher>>();

/** Tells a watcher of the next change to each of these. */
export function watch(watcher: Watcher, dependencies: readonly Dependency[]): void {
  const reference = references.get(watcher) ?? weakly(watcher);
  references.set(watcher, reference);
  for (const one of dependencies) ((one.watchers ??= new Watchers()) as Watchers).add(reference);
}
