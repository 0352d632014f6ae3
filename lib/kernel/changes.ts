// No change looks for the caches that it affects. They notice it themselves, so neither this
// module nor a parent has to hold a generic.

/** Something that caches depend on: one generic's layer, or `shared`. */
export interface Dependency {
  /** The clock's reading at its last change. */
  changedAt: number;
}

/** Ticks at every change, anywhere. While it stands still, every cache is fresh. */
export const clock = { now: 0 };

/** What all caches depend on: prototypes, protocols and settings. */
export const shared: Dependency = { changedAt: 0 };

export function recordChange(dependency: Dependency): void {
  dependency.changedAt = ++clock.now;
}

/** Whether something has changed that a cache over these layers depends on. */
export function isStale(layers: readonly Dependency[], checkedAt: number): boolean {
  return shared.changedAt > checkedAt || layers.some(({ changedAt }) => changedAt > checkedAt);
}

/**
 * Makes every generic forget what it has learned. Changes made through this library never need
 * it: call it after editing the prototype of a class that is registered or has been seen.
 *
 * @example
 * Range.prototype[Symbol.iterator] = iterate;
 * clearCaches();
 */
export function clearCaches(): void {
  recordChange(shared);
}
