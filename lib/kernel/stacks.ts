// For one key, each call brings a stack of handlers. What a generic runs for that key is derived by
// merging the stacks of its calls, its ancestors' first. So to take a call back is to leave it out.
import type { RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Subject } from "./blueprint.js";
import type { Member } from "./keys.js";

/** What a generic shows to one that uses it as a plug-in. */
export interface Holder<L> {
  /** Its name in messages, which is never empty. */
  readonly title: string;
  readonly subject: Subject;
  /** Its own layer, then its parent's, and so on. */
  readonly layers: readonly L[];
}

/** One call of `register`, `registerWith`, `registerCases` or `use`, with its options. */
export interface Request extends RegisterOptions {
  /** The number of layers that its generic has: one more than its parent. */
  readonly depth: number;
}

/** Checks what a factory has made, and returns its handlers by `caseName`. */
export type Unpack = (made: unknown) => Map<unknown, Callable>;

/** A handler, or a factory of handlers. Every generic that gets it from a plug-in shares this one. */
export interface Registration {
  readonly source: Callable;
  /** Only a factory has this. */
  readonly unpack: Unpack | false;
  /** The keys that it was first registered for. */
  readonly members: readonly Member[];
}

/** What one call has asked a generic to run for one key. */
export interface Entry<M extends Member = Member> {
  readonly member: M;
  readonly registration: Registration;
  /** Its name in a table of cases. */
  readonly caseName?: unknown;
  readonly request: Request;
  /** Where `use` has brought it: what was below it in the plug-in. */
  readonly overrode?: readonly Registration[];
  // Only the main entry keeps these two: the plug-in's name, and when a guard was registered.
  plugIn?: string | undefined;
  order?: number;
}

/** Entries for one key, top first: the top one runs, and `next` goes down. A call's is never empty. */
export type Stack<M extends Member = Member> = readonly Entry<M>[];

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
    // A child that registers its parent's factory wraps the key twice, so those two are no twins.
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
 * A handler may call `next` after it has been removed. If there is such a `former` entry, this puts
 * it on top of those in today's stack that were below it.
 */
export function withFormer<M extends Member>(
  former: Entry<M> | undefined,
  stack: Stack<M>,
): Stack<M> {
  const wasBelow = ({ request, registration }: Entry): unknown =>
    former!.overrode?.includes(registration) || request.depth < former!.request.depth;
  return former ? [former, ...stack.filter(wasBelow)] : stack;
}
