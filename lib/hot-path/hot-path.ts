import { Cache, type Resolver } from "../cache/cache.js";
import type { Node } from "../cache/node.js";
import type { Subject } from "../kernel/blueprint.js";
import { clock } from "../kernel/changes.js";
import type { Callable } from "../values/reflect.js";
import { safely } from "../values/remarks.js";
import { finding } from "./calls.js";
import { asClosures } from "./closures.js";
import { type Outcome, Sample, type Source } from "./plan.js";
import { compile, generator, noteSampled } from "./settings.js";
import { fillSlot, newSlot, operationCaller, ownCaller, sharedCaller, type Slot } from "./slot.js";

/** The calls in a sample, and before the first. Each later wait is `BACKOFF` times the last. */
const SAMPLE_LENGTH = 1024;
/** The first sample for closures is shorter, and so is the first wait once `compile` has been set. */
const SHORT = 128;
const BACKOFF = 4;
const MAX_PLANS = 8;
/** The calls that make a plan busy. Fewer would not repay the time to optimise new code. */
const BUSY = 100_000;
/** The most unregistered classes that a plan keeps alive. */
const MAX_CLASSES = 48;

/** The calls through the cache that repay another plan, or 0 if there is to be none. */
function waitAfter(plans: number): number {
  if (!plans && compile !== undefined) return SHORT;
  return plans < MAX_PLANS ? SAMPLE_LENGTH * BACKOFF ** plans : 0;
}

/** What a hot path is made for: a generic, a `next`, a dispatching method or a test of `isInstance`. */
interface Job extends Resolver<Outcome> {
  /** What stack traces call it. */
  readonly name: string;
  readonly subject: Subject;
  /** Whether a program is likely to keep `call` for long, which repays a private copy of it. */
  readonly isHeld?: boolean;
  /** Whether it is for an operation of a set, which has private copies kept for it. */
  readonly isOperation?: boolean | undefined;
  /** Answers from the kernel's look-up, where that can rank all the keys. */
  readonly lookUp?: (value: unknown) => Callable | undefined;
  /** Told whenever the cache is emptied. */
  readonly onEmpty?: () => void;
}

/** A gate that also counts the calls through it, and says when the plan has become busy. */
class CountingGate {
  private left = BUSY;

  constructor(
    private readonly cache: Cache<Outcome>,
    private readonly onBusy: () => void,
  ) {}

  get checkedAt(): number {
    if (!--this.left) this.onBusy();
    return this.cache.checkedAt;
  }
}

/**
 * Runs calls through a cache and, once they are many, through a plan of the busy part. A call that
 * the plan misses goes on in the cache. docs/architecture.md has a table of the states.
 */
export class HotPath implements Source {
  readonly subject: Subject;
  readonly call: Callable;
  readonly cache: Cache<Outcome>;
  readonly viaCache: Callable;
  /** What `call` runs. */
  readonly slot: Slot;
  /** A private copy of the caller, and the slot that the copy reads. See `slot.ts`. */
  private own: { readonly slot: Slot; readonly call: Callable } | undefined;
  /** Until its first sample, it spares the resolver where it can. A sample needs the cache. */
  private triesLookUp = true;
  private sample: Sample | undefined = undefined;
  /** The calls through the cache that are left until the next step, or 0 if there is none. */
  private countdown = waitAfter(0);
  /** How many plans there have been under this setting of `compile`. */
  private plans = 0;
  private setting = compile;
  private isBusy = false;

  constructor(private readonly job: Job) {
    const { name, subject, isHeld, isOperation } = job;
    this.subject = subject;
    this.cache = new Cache(job, () => {
      job.onEmpty?.();
      this.run();
    });
    this.viaCache = finding(subject, this);
    const slot = (this.slot = newSlot(this.viaCache));
    const call = isHeld && ((isOperation && operationCaller(slot)) || ownCaller(slot, false));
    this.own = call ? { slot, call } : undefined;
    this.call = call || sharedCaller(slot, name);
  }

  find(value: unknown, arity?: number): Callable {
    const { cache } = this;
    if (clock.now !== cache.checkedAt) cache.refresh();
    const found = this.triesLookUp && this.job.lookUp?.(value);
    if (arity !== undefined) this.sample?.arities.add(arity);
    return found ? this.counted(found, value) : this.finish(cache.find(value), value);
  }

  resume(fork: Node<Outcome>, answer: unknown, value: unknown): Callable {
    return this.finish(this.cache.resume(fork, answer, value), value);
  }

  private finish(leaf: Node<Outcome>, value: unknown): Callable {
    this.sample?.record(leaf);
    return this.counted(leaf.result!, value);
  }

  private counted(outcome: Outcome, value: unknown): Callable {
    if (this.countdown && !--this.countdown) this.advance();
    if (typeof outcome !== "function") throw outcome.errorFor(value);
    return outcome;
  }

  /** Sends calls to `code`, or to the cache if there is none, until it is time for a new sample. */
  private run(code?: Callable): void {
    const { own, slot } = this;
    if (own) fillSlot(own.slot, code);
    if (own?.slot !== slot) fillSlot(slot, code && (own?.call ?? code));
    this.sample = undefined;
    this.triesLookUp = !code;
    if (this.setting !== compile) this.plans = 0;
    this.setting = compile;
    this.countdown = waitAfter(this.plans);
  }

  private advance(): void {
    const { sample, cache, own } = this;
    // A guard may have changed the generic during this very call, and so emptied the cache.
    cache.refresh();
    if (sample && !cache.size) return this.run();
    const generate = compile || this.isBusy ? generator() : undefined;

    if (!sample) {
      this.run();
      this.triesLookUp = false;
      this.sample = new Sample(cache, compile === false ? 0 : MAX_CLASSES);
      this.countdown = generate || this.plans ? SAMPLE_LENGTH : SHORT;
      return noteSampled(this);
    }
    // A plan counts its calls if `promote` would have something to give it.
    const mayGain = !generate && !this.isBusy && (!own || generator());
    // The stack may run out, or a proxy in a prototype chain throw. The next sample may fare better.
    const code = safely(() => {
      const plan = sample.finish(!mayGain && !!own);
      const gate = mayGain ? new CountingGate(cache, () => this.promote()) : cache;
      return (
        plan &&
        (generate?.(plan, this, sample.arities) ??
          asClosures(plan, this, gate, sample.arities, !mayGain))
      );
    }, undefined);
    this.plans++;
    // Even the plain way through the cache is faster from a filled slot, where it is a constant.
    this.run(code ?? this.viaCache);
  }

  /** A busy plan starts over: as generated code if that is allowed, or else with private copies. */
  private promote(): void {
    this.isBusy = true;
    this.plans = 0;
    if (!this.own && !generator()) {
      const slot = newSlot(this.viaCache);
      const call = ownCaller(slot, true);
      this.own = call && { slot, call };
    }
    this.run();
  }
}
