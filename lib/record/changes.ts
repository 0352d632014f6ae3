// How a change reaches what has been worked out from the record. Most of that notices by the clock,
// so a parent need not know its children.
import { NONE } from "../collections.js";
import type { Stack } from "./record.js";

/** What is told of each change at once. See `watchers.ts`. */
export interface Watcher {
  /** These stacks have come or gone. */
  changed(stacks: readonly Stack[]): void;
}

/** Something that caches depend on: one generic's layer, or `shared`. */
export interface Dependency {
  /** The clock's reading at its last change. */
  changedAt: number;
  watchers?: Watcher;
}

/** Ticks at every change, anywhere. While it stands still, every cache is fresh. */
export const clock = { now: 0 };

/** What all caches depend on: the classes that have joined protocols, and the settings. */
export const shared: Dependency = { changedAt: 0 };

export function recordChange(dependency: Dependency, stacks: readonly Stack[] = NONE): void {
  dependency.changedAt = ++clock.now;
  dependency.watchers?.changed(stacks);
}

/** Whether something has changed that a cache over these layers depends on. */
export function isStale(layers: readonly Dependency[], checkedAt: number): boolean {
  return shared.changedAt > checkedAt || layers.some(({ changedAt }) => changedAt > checkedAt);
}

/**
 * Makes every generic drop what it has optimised, and start afresh. No result ever depends on it.
 *
 * @example
 * beforeEach(() => clearCaches()); // each benchmark starts cold
 */
export function clearCaches(): void {
  recordChange(shared);
}
