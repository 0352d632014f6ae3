import { expected } from "../arguments.js";
import { ensure } from "../collections.js";
import type { Aborted } from "../ranking/table.js";
import type { Signal } from "../types/generic.js";

/** What all the handlers with one signal share. */
interface Watch extends Aborted {
  readonly actions: (() => void)[];
}

const watches = new WeakMap<Signal, Watch>();

/** A signal is known by its members, so that one from another realm or a polyfill will do. */
export function checkSignal(where: string, signal: Signal | undefined): void {
  if (signal === undefined) return;
  if (typeof signal?.aborted !== "boolean" || typeof signal.addEventListener !== "function") {
    expected(where, 'option "signal" to be an AbortSignal', signal);
  }
}

/** All actions share one listener, because Node warns of a leak at a signal's eleventh. */
function watch(signal: Signal): Watch {
  const actions: (() => void)[] = [];
  signal.addEventListener("abort", () => actions.splice(0).forEach((action) => action()));
  return { actions, read: () => signal.aborted, yesOrNo: true, repeatable: true };
}

/** Runs an action when the signal's listener is told of an abort. Returns a way to ask sooner. */
export function onAbort(signal: Signal, action: () => void): Aborted {
  const shared = ensure(watches, signal, () => watch(signal));
  shared.actions.push(action);
  return shared;
}
