// A signal has one listener, however many calls use it, because Node warns of a leak at the
// eleventh. The listener holds no generic, and is removed once no call is left to hear it.
import { ensure } from "../collections.js";
import type { Signal } from "../types/generic.js";
import { type Reference, weakly } from "../values/reflect.js";
import { type Call, nextSerial, type Removal } from "./record.js";

/** What listeners know of a subscriber. It outlives the subscriber, so that they can be removed. */
interface Subscription {
  readonly subscriber: Reference<Subscriber>;
  readonly listeners: Set<Listener>;
}

const listeners = new WeakMap<Signal, Listener>();

/**
 * The listeners that were added in this turn of the event loop, and still hold their signals. A weak
 * reference would keep a signal until the turn ends, even one that is aborted in the meantime.
 */
let young: Set<Listener> | undefined;

/** The signal's other listeners may hold a generic, so from now on it is held weakly. */
function age(): void {
  for (const listener of young!) listener.signal = weakly(listener.signal.deref()!);
  young = undefined;
}

/** Its functions are methods, because a minifier may move a closure to where it would keep a generic alive. */
class Listener {
  readonly subscriptions = new Set<Subscription>();
  private readonly onAbort = this.notify.bind(this);
  signal: Reference<Signal>;

  constructor(signal: Signal) {
    signal.addEventListener("abort", this.onAbort);
    this.signal = { deref: () => signal };
    if (!young) void Promise.resolve().then(age);
    (young ??= new Set()).add(this);
  }

  private notify(): void {
    const signal = this.signal.deref();
    // Anyone can send the event, to a signal that is still live.
    if (!signal?.aborted) return;
    const removal: Removal = { stacks: [], at: nextSerial() };
    for (const { subscriber } of this.subscriptions) subscriber.deref()?.hear(signal, removal);
  }

  remove(subscription: Subscription): void {
    const signal = this.signal.deref();
    subscription.listeners.delete(this);
    this.subscriptions.delete(subscription);
    if (this.subscriptions.size || !signal) return;
    young?.delete(this);
    listeners.delete(signal);
    signal.removeEventListener?.("abort", this.onAbort);
  }
}

let collected: FinalizationRegistry<Subscription> | undefined;

function end(subscription: Subscription): void {
  for (const listener of subscription.listeners) listener.remove(subscription);
}

/** One generic's calls that have a signal. */
export class Subscriber {
  private readonly calls = new Map<Signal, Set<Call>>();
  private readonly subscription: Subscription = {
    subscriber: weakly<Subscriber>(this),
    listeners: new Set(),
  };

  constructor(private readonly takeBack: (calls: readonly Call[], removal: Removal) => void) {
    if (typeof FinalizationRegistry === "function") {
      (collected ??= new FinalizationRegistry(end)).register(this, this.subscription);
    }
  }

  add(signal: Signal, call: Call): void {
    const listener = ensure(listeners, signal, () => new Listener(signal));
    listener.subscriptions.add(this.subscription);
    this.subscription.listeners.add(listener);
    ensure(this.calls, signal, () => new Set<Call>()).add(call);
  }

  remove(signal: Signal, call: Call): void {
    const calls = this.calls.get(signal);
    if (!calls?.delete(call) || calls.size) return;
    this.calls.delete(signal);
    listeners.get(signal)!.remove(this.subscription);
  }

  hear(signal: Signal, removal: Removal): void {
    this.takeBack(Array.from(this.calls.get(signal)!), removal);
  }
}
