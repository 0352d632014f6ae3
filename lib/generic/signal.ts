import { expected } from "../arguments.js";
import { ensure } from "../ensure.js";
import type { Signal } from "../types/generic.js";

const actions = new WeakMap<Signal, (() => void)[]>();

/** A signal is known by its members, so that one from another realm or a polyfill will do. */
export function checkSignal(where: string, signal: Signal | undefined): void {
  if (signal === undefined) return;
  if (typeof signal?.aborted !== "boolean" || typeof signal.addEventListener !== "function") {
    expected(where, 'option "signal" to be an AbortSignal', signal);
  }
}

/** All actions share one listener, because Node warns of a leak at a signal's eleventh. */
export function onAbort(signal: Signal, action: () => void): void {
  ensure(actions, signal, () => {
    const list: (() => void)[] = [];
    signal.addEventListener("abort", () => list.splice(0).forEach((one) => one()));
    return list;
  }).push(action);
}
