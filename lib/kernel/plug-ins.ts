// What a plug-in brings to the generic that uses it.
import type { Member } from "./keys.js";
import { type Layer, stacksAt } from "./layer.js";
import { merged } from "./merge.js";
import {
  type Call,
  compareOrders,
  earliestOrder,
  type Entry,
  Order,
  Origin,
  type Registration,
  registrationsOf,
  Stack,
} from "./record.js";

export interface PlugIn<M extends Member> {
  readonly title: string;
  readonly layers: readonly Layer<M>[];
}

/** A plug-in brings nothing from an ancestor of both generics: its user has that already. */
export function layersBrought<L>(plugIn: readonly L[], user: readonly L[]): L[] {
  // Two lines of descent that meet stay together, so a shared layer is as far from either root.
  return plugIn.filter((layer, index) => layer !== user[user.length - plugIn.length + index]);
}

/** A stack in the order that it would have if its plug-in had had no parents. */
function inOwnOrder<M extends Member>(stack: Stack<M>): Pick<Stack<M>, "entries"> {
  const positionOf = ({ origin }: Entry): number => origin?.ownPosition ?? 0;
  if (stack.entries.length === 1) return stack;
  return { entries: stack.entries.slice().sort((a, b) => positionOf(a) - positionOf(b)) };
}

function shareHandler(stacks: readonly Stack[], entries: readonly Entry[]): boolean {
  const sources = new Set(entries.map(({ registration }) => registration.source));
  return stacks.some((stack) => stack.entries.some((one) => sources.has(one.registration.source)));
}

/**
 * The handlers in a plug-in's `own` stacks for a key, in the order that they have on top of the
 * `shared` ancestors' stacks. None of those ancestors' registrations is among them.
 */
function orderedOn<M extends Member>(shared: Stack<M>[], own: Stack<M>[]): Entry<M>[] {
  const sources = new Map<Registration<M>, Entry<M>>();
  for (const entry of own.flatMap(({ entries }) => entries)) {
    for (const one of registrationsOf(entry)) if (!sources.has(one)) sources.set(one, entry);
  }
  return merged([...shared, ...own]).flatMap((entry) => {
    const [registration, ...twins] = registrationsOf(entry).filter((one) => sources.has(one));
    return registration ? { ...sources.get(registration)!, registration, twins } : [];
  });
}

/** The stacks that these layers have for each key. Guards are in the order of their registration. */
function stacksByKey<M extends Member>(layers: readonly Layer<M>[]): Stack<M>[][] {
  const identities = new Set<unknown>();
  for (const layer of layers) for (const identity of layer.stacks.keys()) identities.add(identity);
  const keys: { stacks: Stack<M>[]; order: Order }[] = [];
  for (const identity of identities) {
    const stacks = stacksAt(layers, identity);
    if (stacks.length) keys.push({ stacks, order: earliestOrder(stacks) });
  }
  return keys.sort((a, b) => compareOrders(a.order, b.order)).map(({ stacks }) => stacks);
}

/** Adds to `stacks` those that a plug-in has now, for a call of `use` by a generic with these layers. */
export function addBrought<M extends Member>(
  stacks: Stack<M>[],
  { title, layers }: PlugIn<M>,
  user: readonly Layer<M>[],
  call: Call<M>,
): void {
  const brought = layersBrought(layers, user);
  const shared = layers.slice(brought.length);
  const isFromChild = shared.length === user.length;
  // An entry still wraps the ancestors that its user has too. It never wraps the user's own layer.
  const sharedDepth = Math.min(shared.length, user.length - 1);

  for (const own of stacksByKey(brought)) {
    // During a reload a shared parent still has the plug-in's old version, which must not affect the
    // new one's order. So only the calls ahead of this one count, as they did on a fresh start. If
    // none of those shares a handler with the plug-in, its own layers alone give the order.
    const isAhead = (stack: Stack): boolean => stack.call.place < call.place;
    const ahead = stacksAt(shared, own[0]!.member.identity).filter(isAhead);
    const alone = merged(own.map(inOwnOrder));
    const ordered = shareHandler(ahead, alone) ? orderedOn(ahead, own) : alone;
    const ownPositions = new Map(alone.map(({ registration }, at) => [registration, at]));

    const entries = ordered.map((entry) => {
      const { registration, twins, caseName } = entry;
      const ownPosition = ownPositions.get(registration) ?? 0;
      const origin = new Origin(title, entry.stack.call.layer, entry.origin, ownPosition);
      const parentDepth = Math.min(entry.parentDepth, sharedDepth);
      return { registration, twins, caseName, parentDepth, origin };
    });
    const order = new Order(call.place, stacks.length);
    stacks.push(new Stack(ordered[0]!.stack.member, call, order, entries, isFromChild));
  }
}
