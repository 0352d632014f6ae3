// The rule of `next`, for both entry points. The handlers that match a value form a chain, best
// first. A call runs the first of them, and each handler's `next` runs the one that follows it.
import type { Callable } from "../values/reflect.js";
import { clock } from "./changes.js";
import type { Run } from "./factories.js";
import { joined } from "./join.js";
import type { Kernel } from "./kernel.js";
import type { Member } from "./keys.js";
import { isLive, type Layer, stacksAt } from "./layer.js";
import { type Call, type Entry, type Registration, registrationsOf, type Stack } from "./record.js";

export class Chain<M extends Member = Member> {
  readonly entries: Entry<M>[] = [];
  private readonly positions = new Map<Registration, number>();

  /**
   * Adds a handler at the end, and says whether it was new. One that is there already has matched
   * through another member of its union, and runs only at the first.
   */
  add(entry: Entry<M>): boolean {
    const known = this.positionOfEntry(entry);
    const position = known ?? this.entries.push(entry) - 1;
    for (const one of registrationsOf(entry)) {
      if (!this.positions.has(one)) this.positions.set(one, position);
    }
    return known === undefined;
  }

  positionOf(registration: Registration): number | undefined {
    return this.positions.get(registration);
  }

  positionOfEntry(entry: Entry<M>): number | undefined {
    return registrationsOf(entry)
      .map((one) => this.positions.get(one))
      .find((position) => position !== undefined);
  }
}

/** All that the chains of a generic are worked out from. */
export interface View<L extends Layer<M>, M extends Member> {
  readonly layers: readonly L[];
  readonly handlerOf: (entry: Entry<M>) => Callable;
}

/** Puts back in a layer the stacks that went with a removed one. Where they clash, they win. */
function putBack<M extends Member>(removed: Stack<M>, layers: readonly Layer<M>[]): void {
  const layer = layers[0]!;
  const stacks = new Set<Stack<M>>();
  const call: Call<M> = { ...removed.call, signal: undefined, replace: false, stacks };
  for (const old of removed.removedWith ?? removed.call.stacks!) {
    const stack = old.with({ call });
    const own = stacksAt([layer], stack.member.identity);
    layer.put(stack.member.identity, joined(layers, own, stack) ?? [stack]);
    stacks.add(stack);
  }
  layer.addCall(call);
}

/**
 * A handler may call `next` after it has been removed, say by a reload during an `await`. It then
 * has no place in any chain. So it gets a view of the generic with what was removed put back, and
 * reaches the handler that it wrapped. There is no such view if nothing has been removed.
 */
function viewBeforeRemoval<L extends Layer<M>, M extends Member>(
  run: Run<M>,
  kernel: Kernel<M, L>,
): View<L, M> | undefined {
  const { layers: present, factories } = kernel;
  const layers = present.slice();
  const restored = new Set<unknown>();
  for (const stack of run.stacks.values()) {
    const index = layers.length - stack.call.depth;
    const layer = present[index]!;
    const isThere = isLive(stack) && layer.stacksFor(stack.member.identity).includes(stack);
    const removal = stack.removedWith ?? stack.call;
    if (isThere || restored.has(removal)) continue;
    restored.add(removal);
    if (layers[index] === layer) {
      const copy = kernel.newLayer();
      layer.copyTo(copy);
      layers[index] = copy;
    }
    putBack(stack, layers.slice(index));
  }
  if (!restored.size) return undefined;
  return { layers, handlerOf: (entry) => factories.handlerAsItWas(entry, run) };
}

/**
 * Returns a function that gives the chains for a removed handler's `next`, if it has been removed.
 * `chainsIn` works them out from a view, which is made once for each change.
 */
export function afterRemoval<L extends Layer<M>, M extends Member, Chains>(
  run: Run<M>,
  kernel: Kernel<M, L>,
  chainsIn: (view: View<L, M>) => Chains,
): () => Chains | undefined {
  let chains: Chains | undefined;
  let madeAt = -1;
  return () => {
    if (chains && madeAt === clock.now) return chains;
    const view = viewBeforeRemoval(run, kernel);
    madeAt = clock.now;
    return (chains = view && chainsIn(view));
  };
}
