// The kind of the keys that narrow another, as a guard does, and the order of the guards on one key. That is
// the merge that handlers have, but a later call's go as low as they can, unless that call is stacked.
import { ensure } from "../collections.js";
import type { Layer } from "../record/layer.js";
import { mergeLists } from "../record/merge.js";
import type { Stack } from "../record/record.js";
import { baseOf, type FullKey, type Kind } from "./key.js";

/** Each is filed under itself. */
export const REFINED: Kind = {
  answersIn: (layers) =>
    refinementsIn(layers)
      .flat()
      .map(({ answer }) => answer),
};

/** A guard with one handler, which its id stands for. Another handler for it takes a turn of its own. */
interface Guard {
  readonly id: object;
  readonly key: FullKey;
}

const reversed = <Item>(items: readonly Item[]): Item[] => items.slice().reverse();
const turnOf = (stack: Stack): NonNullable<Stack["turn"]> => stack.turn ?? stack;

/** The order of one generic's own guards on one key. Those of one call, or of one plug-in in a list, go together. */
function ownOrder(stacks: Stack[], guardOf: (stack: Stack) => Guard): readonly Guard[] {
  stacks.sort(
    (a, b) => turnOf(a).call.place - turnOf(b).call.place || turnOf(a).serial - turnOf(b).serial,
  );
  const [joined, stacked] = [new Map<string, Guard[]>(), new Map<string, Guard[]>()];
  for (const stack of stacks) {
    const { call, plugIn } = turnOf(stack);
    ensure(
      call.mode === "stack" ? stacked : joined,
      `${call.place} ${plugIn}`,
      (): Guard[] => [],
    ).push(guardOf(stack));
  }
  return mergeLists([
    reversed(mergeLists(Array.from(joined.values(), reversed))),
    ...Array.from(stacked.values()),
  ]);
}

/** For each unguarded key, the refinements that these layers have on it, in the order in which they are asked. */
export function refinementsIn(layers: readonly Layer[]): FullKey[][] {
  const guards = new Map<unknown, Map<unknown, Guard>>();
  function guardOf({ key, entries }: Stack): Guard {
    const byHandler = ensure(guards, key.answer, () => new Map<unknown, Guard>());
    return ensure(byHandler, entries[0]!.id, () => ({ id: {}, key: key as FullKey }));
  }
  const byBase = new Map<object, Map<Layer, Stack[]>>();
  for (const stack of layers.flatMap((layer) => layer.stacks([REFINED]))) {
    const byLayer = ensure(
      byBase,
      baseOf(stack.key as FullKey).identity,
      () => new Map<Layer, Stack[]>(),
    );
    ensure(byLayer, stack.call.layer, (): Stack[] => []).push(stack);
  }
  return Array.from(byBase.values(), (byLayer) => {
    const order = mergeLists(Array.from(byLayer.values(), (stacks) => ownOrder(stacks, guardOf)));
    return Array.from(new Map(order.map(({ key }) => [key.answer, key])).values());
  });
}
