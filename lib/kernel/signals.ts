// A signal has one listener, however many calls use it, because Node warns of a leak at the
// eleventh. The listener holds no generic, and is removed once no call is left to hear it.
import { checkOptions, expected, refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import type { RegisterOptions, Signal } from "../types/generic.js";
import { type Reference, weakly } from "../values/reflect.js";
import type { Member } from "./keys.js";
import type { Call } from "./record.js";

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

/** What listeners know of a subscriber. It outlives the subscriber, so that they can be removed. */
interface Tie {
  readonly subscriber: Reference<Subscriber>;
  readonly watches: Set<Watch>;
}

const watches = new WeakMap<Signal, Watch>();

/**
 * The watches that have begun in this turn of the event loop, and still hold their signals. A weak
 * reference would keep a signal until the turn ends, even one that is aborted in the meantime.
 */
const young = new Set<Watch>();
let isAgeing = false;

/**
 * The listener of one signal. Its functions are methods, because a minifier may move a closure into
 * its caller, where it would keep that caller's generic alive.
 */
class Watch {
  private readonly ties = new Set<Tie>();
  private readonly listener = this.notify.bind(this);
  private signal: Reference<Signal>;

  constructor(signal: Signal) {
    signal.addEventListener("abort", this.listener);
    watches.set(signal, this);
    this.signal = { deref: () => signal };
    young.add(this);
    if (!isAgeing) void Promise.resolve().then(Watch.age);
    isAgeing = true;
  }

  /** The signal's other listeners may hold a generic, so from now on it is held weakly. */
  private static age(): void {
    for (const watch of young) watch.signal = weakly(watch.signal.deref()!);
    young.clear();
    isAgeing = false;
  }

  private notify(): void {
    const signal = this.signal.deref();
    // Anyone can send the event, to a signal that is still live.
    if (!signal?.aborted) return;
    for (const tie of this.ties) {
      tie.subscriber.deref()?.hear(signal);
      this.untie(tie);
    }
  }

  tie(tie: Tie): void {
    this.ties.add(tie);
    tie.watches.add(this);
  }

  untie(tie: Tie): void {
    tie.watches.delete(this);
    const signal = this.signal.deref();
    if (!this.ties.delete(tie) || this.ties.size || !signal) return;
    young.delete(this);
    watches.delete(signal);
    signal.removeEventListener?.("abort", this.listener);
  }

  static untieAll(tie: Tie): void {
    for (const watch of tie.watches) watch.untie(tie);
  }
}

let collected: FinalizationRegistry<Tie> | undefined;

/** One generic's calls that have a signal. */
export class Subscriber<M extends Member = Member> {
  private readonly calls = new Map<Signal, Set<Call<M>>>();
  private readonly tie: Tie = { subscriber: weakly<Subscriber>(this), watches: new Set() };

  constructor(private readonly generic: { takeBack(call: Call<M>): void }) {
    if (typeof FinalizationRegistry === "function") {
      (collected ??= new FinalizationRegistry(Watch.untieAll)).register(this, this.tie);
    }
  }

  add(signal: Signal, call: Call<M>): void {
    (watches.get(signal) ?? new Watch(signal)).tie(this.tie);
    ensure(this.calls, signal, () => new Set<Call<M>>()).add(call);
  }

  remove(signal: Signal, call: Call<M>): void {
    const calls = this.calls.get(signal);
    if (!calls?.delete(call) || calls.size) return;
    this.calls.delete(signal);
    watches.get(signal)?.untie(this.tie);
  }

  /** Takes back the calls of a signal that has been aborted. */
  hear(signal: Signal): void {
    this.calls.get(signal)?.forEach((call) => this.generic.takeBack(call));
  }

  /** Does so for each signal that has been aborted without its listener being told. */
  catchUp(): void {
    for (const signal of this.calls.keys()) if (signal.aborted) this.hear(signal);
  }
}
