import { checkOptions, expected, refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import type { RegisterOptions, Signal } from "../types/generic.js";
import type { Reference } from "../values/reflect.js";

type Action = Reference<() => void>;

/** What each signal does when it is aborted. That is held weakly, so it keeps no generic alive. */
const actionsOf = new WeakMap<Signal, Set<Action>>();

/** A signal is known by its members, so that one from another realm or a polyfill will do. */
function isSignal(value: Partial<Signal> | undefined): boolean {
  return typeof value?.aborted === "boolean" && typeof value.addEventListener === "function";
}

export function checkRegisterOptions(where: string, options?: RegisterOptions): RegisterOptions {
  if (isSignal(options as Signal)) refuse(where, "a signal goes in braces: { signal }.");
  if (options?.signal !== undefined && !isSignal(options.signal)) {
    expected(where, 'option "signal" to be an AbortSignal', options.signal);
  }
  return checkOptions(where, options, { replace: "boolean", signal: "object", id: "string" });
}

/** All actions share one listener, because Node warns of a leak at a signal's eleventh. */
export function onAbort(signal: Signal, action: Action): void {
  const actions: Set<Action> = ensure(actionsOf, signal, () => {
    signal.addEventListener("abort", () => {
      for (const one of actions) one.deref()?.();
    });
    return new Set<Action>();
  }).add(action);
  // Whenever their number is a power of two, those that have been collected are forgotten.
  if (actions.size & (actions.size - 1)) return;
  for (const one of actions) if (!one.deref()) actions.delete(one);
}
