// The rules of plug-ins: what one brings, and when two calls may both have a stack for one key.
import type { Member } from "./keys.js";
import { type Layer, stackAt, stacksAt } from "./layer.js";
import type { Entry, Request, Stack } from "./record.js";
import { isAlike, isSame, isWithin, merged } from "./stacks.js";

/** A plug-in brings nothing from an ancestor of both generics: its user has that already. */
export function layersBrought<L>(plugIn: readonly L[], user: readonly L[]): L[] {
  return plugIn.filter((layer) => !user.includes(layer));
}

/** The stacks that a plug-in has now, for a call of `use`. A key may come twice, to no harm. */
export function stacksBrought<M extends Member>(
  plugIn: readonly Layer<M>[],
  user: readonly Layer<M>[],
  request: Request,
): Stack<M>[] {
  const brought = layersBrought(plugIn, user);
  const stacks: Stack<M>[] = [];
  for (const layer of brought) {
    for (const identity of layer.stacks.keys()) {
      const own = stackAt(brought, identity);
      // The order comes from all the plug-in's layers, since those that it does not bring affect it
      // too.
      const stack = stackAt(plugIn, identity)
        .map(({ member, registration, caseName, plugIn }, at, whole) => {
          const overrode = whole.slice(at + 1).map((entry) => entry.registration);
          return { member, registration, request, caseName, plugIn, overrode };
        })
        .filter((entry) => own.some((one) => isSame(one, entry)));
      if (stack.length) stacks.push(stack);
    }
  }
  return stacks;
}

/**
 * The stacks that a generic's own layer has for a key once `stack` is among them. Two join if one is
 * the other with some entries left out. Otherwise they clash, and `clash` gets the entry in the way.
 */
export function joined<M extends Member>(
  [layer, ...ancestors]: readonly Layer<M>[],
  stack: Stack<M>,
  clash: (rival: Entry<M>) => never,
): readonly Stack<M>[] {
  const { member, request } = stack[0]!;
  const { id, replace } = request;
  const isKept = (entry: Entry): boolean =>
    (id === undefined || entry.request.id !== id) &&
    (!replace || stack.some((one) => isSame(one, entry)));
  const own = stacksAt([layer!], member.identity)
    .map((one) => one.filter(isKept))
    .filter((one) => one.length);
  if (!own.length) return [stack];

  const inherited = stacksAt(ancestors, member.identity);
  const before = merged([...inherited, ...own]);
  const wanted = merged([...inherited, stack]);
  const whole = isWithin(wanted, before) ? before : wanted;
  if (!replace && !isWithin(before, whole)) clash(merged(own)[0]!);

  // Repeating a call adds no record, or a loop of repeats would leak memory.
  const isRepeatOf = (other: Stack): boolean =>
    isAlike(other[0]!.request, request) && isWithin(stack, other);
  // Lowest first, so that those which are left keep their order when a call is taken back.
  const depthOf = ([top]: Stack): number => whole.findIndex((one) => isSame(one, top!));
  return own.some(isRepeatOf) ? own : [...own, stack].sort((a, b) => depthOf(b) - depthOf(a));
}
