// For one key, each call brings a stack of handlers. What a generic runs for that key is derived by
// merging the stacks of its calls, its ancestors' first. So to take a call back is to leave it out.
import type { Member } from "./keys.js";
import type { Entry, Request, Stack } from "./record.js";

/** Whether two calls can only be taken back together. */
export function isAlike(a: Request, b: Request): boolean {
  return a.id === b.id && a.signal === b.signal;
}

/** One function is one handler, whoever registers it. */
export function isSame({ registration: a }: Entry, { registration: b }: Entry): boolean {
  return a.source === b.source && !a.unpack === !b.unpack;
}

/** Whether `part` is `whole` with some entries left out. */
export function isWithin(part: Stack, whole: Stack): boolean {
  let found = 0;
  for (const entry of whole) if (part[found] && isSame(part[found]!, entry)) found++;
  return !part[found];
}

/** Adds a later call's stack. It keeps its own order, and a new entry goes as high as that allows. */
function merge<M extends Member>(earlier: Stack<M>, later: Stack<M>): Stack<M> {
  const stack = earlier.slice();
  let at = 0;
  for (const entry of later) {
    // A twin is the same handler, brought twice. A child that registers its parent's factory is no
    // such case: it means to wrap the key again.
    const isTwin = (one: Entry, index: number): boolean =>
      one.registration === entry.registration ||
      (isSame(one, entry) &&
        index >= at &&
        !(entry.overrode?.includes(one.registration) ?? one.request.depth < entry.request.depth));
    const twinAt = stack.findIndex(isTwin);
    // A twin that is low enough stays where it is. One that is too high moves down.
    if (twinAt >= 0) at = Math.max(twinAt, at - 1);
    stack.splice(at++, 0, twinAt < 0 ? entry : stack.splice(twinAt, 1)[0]!);
  }
  return stack;
}

/** The one stack that these stacks make, given in the order of their calls. */
export function merged<M extends Member>(stacks: readonly Stack<M>[]): Stack<M> {
  return stacks.length ? stacks.reduce(merge) : [];
}

/**
 * A handler may call `next` after it has been removed. Given its `former` entry, this returns that
 * entry on top of the present ones that were below it.
 */
export function withFormer<M extends Member>(
  former: Entry<M> | undefined,
  stack: Stack<M>,
): Stack<M> {
  const wasBelow = ({ request, registration }: Entry): unknown =>
    former!.overrode?.includes(registration) || request.depth < former!.request.depth;
  return former ? [former, ...stack.filter(wasBelow)] : stack;
}
