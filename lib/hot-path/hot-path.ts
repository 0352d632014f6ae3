import { type Cache, handlerOf } from "../cache/cache.js";
import { shared, type Watcher } from "../record/changes.js";
import type { Layer } from "../record/layer.js";
import { watch } from "../record/watchers.js";
import type { Finder, Next } from "../resolve/finder.js";
import { isV8 } from "../values/engine.js";
import { type Callable, safeToCall } from "../values/reflect.js";
import { safely } from "../values/remarks.js";
import { operationCaller, ownCaller, sharedCaller } from "./callers.js";
import { finding } from "./calls.js";
import { asClosures } from "./closures.js";
import { FEW, type Source, type Subject } from "./plan.js";
import { Sample } from "./sample.js";
import { compile, generator } from "./settings.js";
import { fillSlot, newSlot, type Slot } from "./slot.js";
import { linksForClosures } from "./unchanged.js";

/** The calls in a sample, and before the first. Each later wait is `BACKOFF` times the last. */
const SAMPLE_LENGTH = 1024;
/** The first sample for closures is shorter, and so is the first wait once `compile` has been set. */
const SHORT = 128;
const BACKOFF = 4;
const MAX_PLANS = 8;
/** The calls that repay generated code, or one of the last private callers. New code starts out slow. */
const BUSY = 100_000;
/** How long a generated ladder may be, and how many links it may check. */
const GENERATED_LIMITS = { rungs: 10, links: 32, hasExactRungs: true };

/** What a hot path needs of its generic. */
export interface Generic {
  readonly layers: readonly Layer[];
  readonly blueprint: {
    name: string;
    subject: Subject;
    isInternal?: boolean;
    isOperation?: boolean;
  };
  finder(): Finder;
}

/** The root layer of each family of generics in which one has been called. */
const familiesAtWork = new WeakSet<Layer>();

/**
 * Runs the calls of a generic, or of one of its `next` functions, through its finder and, once they are
 * many, through a plan of the busy ones. docs/architecture.md has a table of the states.
 */
export class HotPath implements Slot, Watcher {
  private readonly subject: Subject;
  readonly call: Callable;
  /** What `call` runs. */
  private readonly slot: Slot = newSlot(this);
  /** A private copy of the caller, and the slot that the copy reads. See `slot.ts`. */
  private own: { readonly slot: Slot; readonly call: Callable } | undefined;
  private sample: Sample | undefined = undefined;
  /** The calls through the finder that are left until the next step, or 0 if there is none. */
  private countdown = compile === undefined ? SAMPLE_LENGTH : SHORT;
  /** How many plans there have been under this setting of `compile`. */
  private plans = 0;
  private setting = compile;
  private isBusy = false;
  private isAtWork = false;
  /** `next`, if that is a handler's. A wrapper's dispatches as a call does, once no other wrapper is left. */
  private readonly ofHandler: Next | undefined;
  private knownWay: Callable | undefined = undefined;

  constructor(
    private readonly generic: Generic,
    private readonly next: Next | undefined,
  ) {
    const { slot } = this;
    const { name, subject, isInternal, isOperation } = generic.blueprint;
    this.subject = typeof subject === "number" ? subject : safeToCall(subject);
    this.ofHandler = next?.factory.wrap ? undefined : next;
    // A child that is made after its family's first call is likely to serve just one request.
    const isHeld = !next && !isInternal && !familiesAtWork.has(generic.layers[0]!);
    const call = isHeld && ((isOperation && operationCaller(slot)) || ownCaller(slot, false));
    this.own = call ? { slot, call } : undefined;
    this.call = call || sharedCaller(slot, next ? "next" : name);
  }

  /** Makes a whole call through the finder. */
  private get viaCache(): Callable {
    return (this.knownWay ??= finding(this.subject, this));
  }

  /** The outermost wrapper of `around` that is left to run, if there is one. */
  wrapper(): Callable | undefined {
    if (!this.isAtWork) familiesAtWork.add(this.generic.layers[0]!);
    this.isAtWork = true;
    const wrapper = this.ofHandler ? undefined : this.generic.finder().wrapperFor(this.next);
    if (wrapper) this.count();
    return wrapper;
  }

  enter(first: unknown): Callable {
    // Only `viaCache` sees all the arguments, which another subject needs and a sample counts.
    if (this.subject || this.sample) return this.viaCache;
    // Once a private caller has run several handlers itself, Firefox calls its plan slowly: by a fifth on `tags`.
    return this.wrapper() ?? (this.own && !isV8() ? this.viaCache : this.find(first));
  }

  find(value: unknown, arity?: number): Callable {
    this.count();
    const { sample } = this;
    if (!sample) {
      const finder = this.generic.finder();
      return this.ofHandler ? finder.after(this.ofHandler, value) : finder.first(value);
    }
    if (arity !== undefined) sample.arities.add(arity);
    const leaf = sample.cache.leafFor(value, sample.cache.root);
    sample.record(leaf, value);
    return handlerOf(leaf, value);
  }

  /** What a plan that was made from this cache falls back on. */
  private sourceFor(cache: Cache): Source {
    const { subject, viaCache } = this;
    return {
      subject,
      viaCache,
      find: (value) => this.find(value),
      resume: (fork, answer, value) => {
        this.count();
        return handlerOf(cache.leafFor(value, cache.step(fork, answer, value)), value);
      },
    };
  }

  private count(): void {
    if (this.countdown && !--this.countdown) this.advance();
  }

  changed(): void {
    this.run(undefined);
  }

  /** Sends calls to `code`, or to the finder if there is none, until it is time for a new sample. */
  private run(code: Callable | undefined): void {
    const { own, slot } = this;
    if (own) fillSlot(own.slot, code);
    if (own?.slot !== slot) fillSlot(slot, code && (own?.call ?? code));
    this.sample = undefined;
    if (this.setting !== compile) this.plans = 0;
    this.setting = compile;
    const isFirst = !this.plans && compile !== undefined;
    this.countdown = isFirst
      ? SHORT
      : this.plans < MAX_PLANS
        ? SAMPLE_LENGTH * BACKOFF ** this.plans
        : 0;
  }

  private advance(): void {
    const { sample, next, ofHandler } = this;
    if (sample) return this.plan(sample);
    // With a private caller and no code to generate, there is nothing more to wait for.
    if (!this.isBusy && compile === undefined && (generator() || !this.own)) {
      this.isBusy = true;
      this.countdown = BUSY - SAMPLE_LENGTH;
      return;
    }
    if (this.isBusy && !this.own && !generator()) {
      const slot = newSlot(this);
      const call = ownCaller(slot, true);
      this.own = call && { slot, call };
    }
    watch(this, [shared, ...this.generic.layers]);
    const finder = this.generic.finder();
    const wrapper = !ofHandler && finder.wrapperFor(next);
    if (wrapper) return this.install(wrapper);
    // The slot stays empty: `slot.ts` says why nothing may disturb the callers just before a plan.
    this.run(undefined);
    this.sample = new Sample(finder.cacheFor(ofHandler));
    this.countdown = generator() || this.plans ? SAMPLE_LENGTH : SHORT;
  }

  private plan(sample: Sample): void {
    const { arities } = sample;
    const source = this.sourceFor(sample.cache);
    const asGenerated = (): Callable | undefined => {
      const plan = generator() && sample.finish(GENERATED_LIMITS);
      return plan && generator()!(plan, source, arities);
    };
    const withoutGenerator = (): Callable | undefined => {
      // `instanceof` is fast only where the engine sees the classes as constants.
      const plan = sample.finish(
        this.own ? { rungs: FEW, links: linksForClosures() } : { rungs: 1, links: 0 },
      );
      return plan && asClosures(plan, source, arities);
    };
    // The stack may run out, or a proxy in a prototype chain throw. The next sample may fare better.
    this.install(safely(() => asGenerated() ?? withoutGenerator(), undefined));
  }

  private install(code: Callable | undefined): void {
    this.plans++;
    this.run(code);
  }
}
