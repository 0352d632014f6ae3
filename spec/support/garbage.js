import { setTimeout } from "node:timers/promises";

/** How many of the objects that `make` returns, alone or in an array, outlive a collection. */
export async function survivors(count, make, expected = 0) {
  const references = Array.from({ length: count }, () =>
    [make()].flat().map((made) => new WeakRef(made)),
  ).flat();
  const alive = () => references.filter((reference) => reference.deref()).length;
  // The engine's background compiler holds what it is working on, so give it time to finish.
  for (let attempt = 0; attempt < 100 && alive() > expected; attempt++) {
    await setTimeout(20);
    globalThis.gc();
  }
  return alive();
}
