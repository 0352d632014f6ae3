import { Cache, type Resolver } from "../cache/cache.js";
import { clock } from "../cache/changes.js";
import type { Node } from "../cache/node.js";
import { activeGenerator } from "../settings/generator.js";
import type { Callable } from "../values/reflect.js";
import { fillSlot, Slot } from "./slot.js";
import { type Subject, Subjects } from "./subject.js";
import { Unrolled } from "./unroll.js";

/** What the resolver decided: a function to run, or the error to throw for a subject. */
export type Outcome = Callable | { readonly errorFor: (subject: unknown) => Error };

/** Watches the calls that go through a cache, and then writes code for them. */
export interface Recorder {
  /** How many calls it wants to see. */
  readonly length: number;
  /** The numbers of arguments that the calls had. */
  readonly arities: Set<number>;
  record(leaf: Node<Outcome>): void;
  compile(): Callable | undefined;
}

/** The calls that go through the cache before it is first unrolled. */
const WAIT_TO_UNROLL = 256;
/** Generating code takes about a millisecond, which fewer calls than this do not repay. */
const WAIT_TO_GENERATE = 12_288;
/** Later waits are this long, times the factor for each specialisation so far. */
const LATER_WAIT = 1024;
const BACKOFF = 4;
const MAX_SPECIALISATIONS = 8;

/**
 * Runs calls through a cache and, once they are many, through code that is specialised to them:
 * generated if that is allowed, and otherwise unrolled. Calls that this code misses go on in the
 * cache, and count toward the next specialisation.
 */
export class HotPath {
  readonly call: Callable;
  readonly cache: Cache<Outcome>;
  /** Makes a whole call through the cache. */
  readonly viaCache: Callable;
  private readonly slot: Slot;
  private recorder: Recorder | undefined = undefined;
  /** The calls left until the next step, or 0 if there is none. */
  private countdown = 0;
  /** How many there have been since generated code was last switched on or off. */
  private specialisations = 0;
  private wasGenerating = false;

  /** `isHandedOut` says that programs get hold of `call`, and so may pass it as a callback. */
  constructor(
    readonly subject: Subject,
    resolver: Resolver<Outcome>,
    isHandedOut = false,
  ) {
    this.cache = new Cache(resolver, () => this.wait());
    this.viaCache = Subjects.dispatcher(subject, this);
    this.slot = new Slot(this.viaCache);
    this.call = (isHandedOut && activeGenerator()?.callerOf(this.slot)) || Slot.callerOf(this.slot);
    this.wait();
  }

  /** The function to run for a subject. `arity` is the call's number of arguments. */
  find(value: unknown, arity: number): Callable {
    const { cache } = this;
    if (clock.now !== cache.checkedAt) cache.refresh();
    this.recorder?.arities.add(arity);
    return this.finish(cache.find(value), value);
  }

  /** The same, for a call that specialised code has taken as far as this fork. */
  resume(fork: Node<Outcome>, answer: unknown, value: unknown): Callable {
    return this.finish(this.cache.resume(fork, answer, value), value);
  }

  private finish(leaf: Node<Outcome>, value: unknown): Callable {
    const outcome = leaf.result!;
    this.recorder?.record(leaf);
    if (this.countdown && !--this.countdown) this.advance();
    if (typeof outcome !== "function") throw outcome.errorFor(value);
    return outcome;
  }

  private wait(code?: Callable): void {
    fillSlot(this.slot, code);
    this.recorder = undefined;
    const isGenerating = !!activeGenerator();
    if (isGenerating !== this.wasGenerating) this.specialisations = 0;
    this.wasGenerating = isGenerating;

    const count = this.specialisations;
    if (!count) this.countdown = isGenerating ? WAIT_TO_GENERATE : WAIT_TO_UNROLL;
    else this.countdown = count < MAX_SPECIALISATIONS ? LATER_WAIT * BACKOFF ** count : 0;
  }

  private advance(): void {
    const { recorder, cache } = this;
    // A guard may have changed the generic during this very call, and so emptied the cache.
    cache.refresh();
    if (!cache.size) return this.wait();

    const generator = activeGenerator();
    if (generator && !recorder) {
      this.wait();
      this.recorder = generator.recorderFor(this);
      this.countdown = this.recorder.length;
    } else {
      this.specialisations++;
      // Even the plain way through the cache is faster from a filled slot, where it is a constant.
      this.wait((generator && recorder!.compile()) || Unrolled.of(this) || this.viaCache);
    }
  }
}
