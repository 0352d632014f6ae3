// The one merge, for the stacks of one generic and for those of its ancestors alike.
import { NONE } from "../collections.js";
import type { Entry, Stack } from "./record.js";

interface Place<Item> {
  readonly item?: Item;
  below?: Place<Item>;
}

/**
 * Lays each list on those before it. An item that is there already stays where it is. A new one goes
 * as high as its own list allows: written top first, `[a, x]` onto `[b, a, c]` gives `[b, a, x, c]`.
 */
export function mergeLists<Item extends { readonly id: unknown }>(
  lists: readonly (readonly Item[])[],
  isNewAfterAll?: (item: Item, known: Item) => boolean,
): readonly Item[] {
  const top: Place<Item> = {};
  const places = new Map<unknown, Place<Item>>();
  for (const list of lists) {
    let above = top;
    for (const item of list) {
      let place = places.get(item.id);
      if (!place || isNewAfterAll?.(item, place.item!)) {
        place = { item, below: above.below };
        above.below = place;
        places.set(item.id, place);
      }
      above = place;
    }
  }
  const merged: Item[] = [];
  for (let place = top.below; place; place = place.below) merged.push(place.item!);
  return merged;
}

/** A child may put back on top a function that its parent has overridden, and so may a stacked call. */
function isRegisteredAnew(entry: Entry, { stack, registration }: Entry): boolean {
  return stack.call.layer.line.length <= entry.overrides && registration !== entry.registration;
}

/** The handlers that these stacks make together, top first. The stacks are given lowest first. */
export function merge(stacks: readonly Pick<Stack, "entries">[]): readonly Entry[] {
  if (stacks.length < 2) return stacks[0]?.entries ?? NONE;
  return mergeLists(
    stacks.map(({ entries }) => entries),
    isRegisteredAnew,
  );
}

/** Whether `part` is `whole` with some handlers left out. */
export function isWithin(part: readonly Entry[], whole: readonly Entry[]): boolean {
  let found = 0;
  for (const { id } of whole) if (part[found]?.id === id) found++;
  return found === part.length;
}
