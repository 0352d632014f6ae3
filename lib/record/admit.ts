// Adds a call's stacks to its layer, unless one clashes with another call's for the same key.
import { duplicate } from "./duplicate.js";
import { stacksAt } from "./layer.js";
import { isWithin, merge } from "./merge.js";
import { Pile } from "./pile.js";
import { hasComeThrough, hasNoId } from "./plug-ins.js";
import { type Call, type Entry, nextSerial, type Stack } from "./record.js";

/**
 * Whether a stack may go on a pile. Unless it was told what to do, it must agree with those in the pile:
 * on top of what the generic inherits, one side is the other with some handlers left out. So `[b, a]`
 * agrees with `[a]`, and not with `[c, a]`.
 */
function fits(pile: Pile, stack: Stack): boolean {
  if (stack.mode !== "join" || pile.isEmpty()) return true;
  const { line, serial } = stack.call.layer;
  // What the ancestors have only because they use this generic settles nothing.
  const isTheirs = (entry: Entry): boolean =>
    !hasComeThrough(entry, ({ layer }) => layer === serial);
  function agreesOn(inherited: readonly Stack[]): boolean {
    const base = inherited.map(({ entries }) => ({ entries: entries.filter(isTheirs) }));
    const [before, wanted] = [merge([...base, ...pile.inForce()]), merge([...base, stack])];
    return isWithin(wanted, before) || isWithin(before, wanted);
  }
  const inherited = stacksAt(line.slice(0, -1), stack.key);
  return agreesOn(inherited) || agreesOn(inherited.filter(hasNoId));
}

/** A stack that the ancestors have too lies below the generic's own, and must stay there if theirs goes. */
function isInherited({ key, call, entries, mode }: Stack): boolean {
  return mode === "join" && isWithin(entries, merge(stacksAt(call.layer.line.slice(0, -1), key)));
}

/**
 * Returns a test of whether a stack is about to go, now that the `earlier` call is coming again. It is if it
 * has an id and shares a handler with that call, for then it is built on the module that was edited.
 */
export function goingWith(earlier: readonly Stack[]): (stack: Stack) => boolean {
  const old = new Set(earlier.flatMap(({ entries }) => entries.map(({ id }) => id)));
  return (stack) => !hasNoId(stack) && stack.entries.some(({ id }) => old.has(id));
}

/** Checks a call that has come again, by taking a pile's calls in their order as a fresh start would. */
function replay(pile: Pile, call: Call, earlier: Call): void {
  const all = pile.inOrder();
  const isGoing = goingWith(all.filter((stack) => stack.call === earlier));
  const trial = new Pile();
  let own: Stack | undefined;
  for (const stack of all) {
    if (stack.call === call) own = stack;
    else if (isGoing(stack)) continue;
    if (own && !fits(trial, stack)) {
      if (own.mode === "join") throw duplicate(own === stack ? trial.inForce() : [stack], own);
      // A fresh start would be refused, so the call's old place means nothing for this key. It goes on top.
      for (const one of all) if (one.call === call) one.place = nextSerial();
      break;
    }
    trial.add(stack);
  }
  pile.rethink();
}

export function admit(call: Call): void {
  const { layer, stacks } = call;
  const earlier = layer.byId?.get(call.id);
  // Its factories may have made calls of their own since it was made.
  call.place = earlier?.place ?? nextSerial();
  const repeats: Stack[] = [];
  for (const stack of stacks) {
    const pile = earlier ? undefined : layer.pileOf(stack.key);
    if (pile && !fits(pile, stack)) throw duplicate(pile.inForce(), stack);
    if (pile?.isRepeat(stack)) {
      repeats.push(stack);
      continue;
    }
    const isBelow = pile && !pile.has(stack) && isInherited(stack);
    layer.add(stack);
    if (isBelow) {
      stack.place = 0;
      pile.rethink();
    }
  }
  if (earlier) {
    for (const pile of new Set(Array.from(stacks, ({ key }) => layer.pileOf(key)!))) {
      replay(pile, call, earlier);
    }
  }
  for (const kind of layer.filed.keys()) kind.check?.(call, earlier);
  for (const stack of repeats) stacks.delete(stack);
}
