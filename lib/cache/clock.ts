/**
 * Ticks at every change, anywhere. Caches compare their own reading with it, and no change looks
 * for the caches it affects, so nothing here or in a parent has to hold a generic.
 */
export const clock = { now: 0, clearedAt: 0 };

/**
 * Makes every generic forget what it has learned. Changes made through this library never need
 * it: call it after editing a prototype that has already been dispatched on.
 *
 * @example
 * Range.prototype[Symbol.iterator] = iterate;
 * clearCaches();
 */
export function clearCaches(): void {
  clock.clearedAt = ++clock.now;
}
