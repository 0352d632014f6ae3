// Makes a change to the record, and takes one back. No user's code runs here, so no call can see half of one.
import { NONE } from "../collections.js";
import { admit } from "./admit.js";
import { recordChange } from "./changes.js";
import type { Layer } from "./layer.js";
import { type Call, canBeTakenBack, nextSerial, type Removal, type Stack } from "./record.js";
import { Subscriber } from "./signals.js";

function forget(call: Call): void {
  const { layer, id, signal } = call;
  if (layer.byId?.get(id) === call) layer.byId.delete(id);
  if (signal) layer.subscriber?.remove(signal, call);
}

/** Takes a stack from the record. A call that has lost all that it brought is forgotten. */
function remove(stack: Stack, removal: Removal): void {
  const { call } = stack;
  const together = call.siblings ?? [call];
  call.layer.delete(stack);
  call.stacks.delete(stack);
  (stack.removal = removal).stacks.push(stack);
  if (together.every(({ stacks }) => !stacks.size)) together.forEach(forget);
}

/** `replace` only hides what may return. This removes the rest: all that cannot outlive the new stack. */
function dropReplaced(stack: Stack, removal: Removal): void {
  const { key, call } = stack;
  const pile = call.layer.pileOf(key)!;
  for (const other of pile.inOrder()) {
    if (other === stack) break;
    const isOutlived = call.id === undefined && (!call.signal || call.signal === other.call.signal);
    if (!isOutlived && other.call !== call) continue;
    stack.turn ??= other.turn ?? { call: other.call, serial: other.serial, plugIn: other.plugIn };
    remove(other, removal);
  }
  // With nothing left to hide, it is a stack like any other.
  if (!canBeTakenBack(call)) stack.mode = key.kind.isSetting ? "stack" : "join";
}

/** Takes these calls back and removes these stacks, and then tells all who need to know. */
export function change(
  layer: Layer,
  calls: readonly Call[],
  stacks: readonly Stack[] = NONE,
  added: readonly Stack[] = NONE,
  removal: Removal = { stacks: [], at: added[0]?.serial ?? nextSerial() },
): void {
  const from = removal.stacks.length;
  for (const call of calls) {
    for (const stack of call.stacks) remove(stack, removal);
    forget(call);
  }
  for (const stack of stacks) remove(stack, removal);
  for (const stack of added) {
    if (stack.mode === "replace" && !stack.removal) dropReplaced(stack, removal);
  }
  const removed = removal.stacks.slice(from);
  layer.owner.afterChange(added, removed);
  recordChange(layer, removed.concat(added));
}

function takeBack(calls: readonly Call[], removal: Removal): void {
  change(calls[0]!.layer, calls, NONE, NONE, removal);
}

function finish(call: Call): void {
  const { layer, id, signal, stacks, plugIns = NONE } = call;
  const earlier = layer.byId?.get(id);
  // A call with an id is kept though it has brought nothing, because it has a place.
  if (!signal?.aborted && (stacks.size || id !== undefined)) {
    if (id !== undefined) (layer.byId ??= new Map()).set(id, call);
    if (signal) (layer.subscriber ??= new Subscriber(takeBack)).add(signal, call);
  }
  for (const { line } of plugIns) for (const { resolver } of line) layer.resolver ??= resolver;
  call.plugIns = undefined;
  change(layer, earlier ? [earlier] : NONE, NONE, Array.from(stacks));
}

/** Makes these calls, each on its own generic. If it throws, none is made. */
export function commit(calls: readonly Call[]): void {
  for (const { signal, stacks } of calls) if (signal?.aborted) stacks.clear();
  try {
    calls.forEach(admit);
  } catch (error) {
    for (const { layer, stacks } of calls) for (const stack of stacks) layer.delete(stack);
    throw error;
  }
  calls.forEach(finish);
}
