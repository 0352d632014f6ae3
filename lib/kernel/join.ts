// When two calls on one generic may both have a stack for one key.
import type { Member } from "./keys.js";
import { type Layer, stacksAt } from "./layer.js";
import { merged } from "./merge.js";
import {
  type Call,
  type Entry,
  hasHandler,
  isSameHandler,
  type Origin,
  type Registration,
  registrationsOf,
  type Stack,
} from "./record.js";

/** Whether two calls can only be taken back together. */
export function goTogether(a: Call, b: Call): boolean {
  return a.id === b.id && a.signal === b.signal;
}

/** Whether `part` is `whole` with some entries left out. */
function isWithin(
  part: readonly Entry[],
  whole: readonly Entry[],
  isSame = isSameHandler,
): boolean {
  let found = 0;
  for (const entry of whole) if (found < part.length && isSame(part[found]!, entry)) found++;
  return found === part.length;
}

function isSameUnion(a: Registration, b: Registration): boolean {
  return (
    a.isFactory &&
    b.isFactory &&
    a.members.length === b.members.length &&
    a.members.every(({ identity }, index) => identity === b.members[index]!.identity)
  );
}

/**
 * Whether an entry adds nothing to an earlier one. A factory for a union does add something, unless
 * it was given for that union before: it runs only once for a value that matches two members.
 */
function isRepeatOf(entry: Entry, earlier: Entry): boolean {
  const isKnown = (one: Registration): boolean =>
    !one.isFactory ||
    one.members.length === 1 ||
    registrationsOf(earlier).some((other) => one === other || isSameUnion(one, other));
  const isFromTable = entry.caseName !== undefined;
  return isSameHandler(entry, earlier) && (isFromTable || registrationsOf(entry).every(isKnown));
}

function hasComeThrough(layer: Layer, origin: Origin | undefined): boolean {
  return !!origin && (origin.layer === layer.serial || hasComeThrough(layer, origin.earlier));
}

/** What a generic inherits for a key, less what its ancestors have only because they use it. */
function inheritedAt<M extends Member>(
  [layer, ...ancestors]: readonly Layer<M>[],
  identity: unknown,
): Pick<Stack<M>, "entries">[] {
  return stacksAt(ancestors, identity).map(({ entries }) => ({
    entries: entries.filter(({ origin }) => !hasComeThrough(layer!, origin)),
  }));
}

/**
 * A generic's `own` stacks for a key with one more among them, or `undefined` if it clashes. Stacks
 * join if one is the other with some handlers left out: `[b, a]` joins `[a]`, and not `[c, a]`.
 */
export function joined<M extends Member>(
  layers: readonly Layer<M>[],
  own: readonly Stack<M>[],
  stack: Stack<M>,
): readonly Stack<M>[] | undefined {
  if (!own.length) return [stack];
  const inherited = inheritedAt(layers, stack.member.identity);
  const before = merged([...inherited, ...own]);
  const wanted = merged([...inherited, stack]);
  const whole = isWithin(wanted, before) ? before : wanted;
  if (!stack.call.replace && !isWithin(before, whole)) return undefined;

  // Repeating a call adds no record, or a loop of repeats would leak memory.
  const isRepeat = own.some(
    ({ call, entries }) =>
      goTogether(call, stack.call) && isWithin(stack.entries, entries, isRepeatOf),
  );
  if (isRepeat) return own;

  // Lowest first, so that those which are left keep their order when a call is taken back. Of two
  // that are level, the earlier call's is first, even if that call has come again since.
  const distanceFromTop = ({ entries: [top] }: Stack): number =>
    whole.findIndex((one) => isSameHandler(one, top!));
  return [...own, stack].sort(
    (a, b) => distanceFromTop(b) - distanceFromTop(a) || a.call.place - b.call.place,
  );
}

/**
 * Whether a stack's call is about to run again, now that the `earlier` call is doing so. It is if it
 * has an id, and the two share a handler for the key: both are built on the module that was edited.
 */
export function isAboutToReload(stack: Stack, earlier: Call | undefined, layer: Layer): boolean {
  const sharesHandler = (old: Stack): boolean =>
    old.call === earlier && old.entries.some((entry) => hasHandler(stack, entry));
  return stack.call.id !== undefined && layer.stacksFor(stack.member.identity).some(sharesHandler);
}
