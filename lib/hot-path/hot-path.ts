import type { Callable } from "../values/reflect.js";
import { Cache, type Resolver } from "../cache/cache.js";
import { clock } from "../cache/changes.js";
import type { Node } from "../cache/node.js";
import { Sample } from "./sample.js";
import { activeGenerator, stopGenerating } from "../settings/generator.js";
import { hasWeakRef, WeakValues } from "../values/weak-values.js";
import { callerOf, fillSlot, Slot } from "./slot.js";
import { dispatcher, type Find, type Subject } from "./subject.js";

/** What the resolver decided: a function to run, or the error to throw for a subject. */
export type Outcome = Callable | { readonly errorFor: (subject: unknown) => Error };

/** The calls that go through the cache before the first sample. Fewer never repay a compilation. */
const FIRST_WAIT = 1024;
/** Each compilation makes the next wait this many times as long. */
const BACKOFF = 4;
const MAX_COMPILATIONS = 8;
/** A sample is a quarter as long as the wait before it, up to this many calls. */
const MAX_SAMPLE = 4096;

/** The hot paths that have taken a sample, and so may be keeping classes alive. */
const holders = /* @__PURE__ */ new WeakValues<number, HotPath>();

let paths = 0;

/** Makes idle hot paths let go of what is stale, which busy ones do at their next call. */
export function releaseAll(): void {
  for (const path of holders.sweep()) path.refresh();
}

/**
 * Runs calls through a cache and, once they are many, through code generated from a sample of
 * them. Calls that this code misses go on in the cache, and count toward the next sample.
 */
export class HotPath {
  readonly call: Callable;
  private readonly cache: Cache<Outcome>;
  private readonly slot: Slot;
  private sample: Sample<Outcome> | undefined = undefined;
  /** The calls left until the next step, or 0 if there is none. */
  private countdown = FIRST_WAIT;
  private compilations = 0;
  private readonly id = paths++;

  constructor(
    private readonly subject: Subject,
    resolver: Resolver<Outcome>,
  ) {
    this.cache = new Cache(resolver, () => this.wait());
    this.slot = new Slot(dispatcher(subject, this.find));
    this.call = callerOf(this.slot);
  }

  /** Lets go of everything that a change has made stale. */
  refresh(): void {
    this.cache.refresh();
  }

  private readonly find: Find = (value, arity) => {
    if (clock.now !== this.cache.checkedAt) this.refresh();
    this.sample?.arities.add(arity);
    return this.count(this.cache.find(value), value);
  };

  private count(leaf: Node<Outcome>, value: unknown): Callable {
    const outcome = leaf.result!;
    if (typeof outcome === "function") this.sample?.record(leaf);
    if (this.countdown && !--this.countdown) this.advance();
    if (typeof outcome !== "function") throw outcome.errorFor(value);
    return outcome;
  }

  private wait(code?: Callable): void {
    fillSlot(this.slot, code);
    this.sample = undefined;
    this.countdown =
      activeGenerator() && this.compilations < MAX_COMPILATIONS
        ? FIRST_WAIT * BACKOFF ** this.compilations
        : 0;
  }

  private advance(): void {
    const { sample, cache } = this;
    // A guard may have changed the generic during this very call, and so emptied the cache.
    cache.refresh();
    const compile = activeGenerator();
    if (!cache.size || !compile) return this.wait();
    if (!sample) {
      this.wait();
      if (hasWeakRef()) holders.set(this.id, this);
      this.sample = new Sample();
      this.countdown = Math.min(this.countdown / 4, MAX_SAMPLE);
      return;
    }
    let code: Callable | undefined;
    try {
      code = compile(cache, sample, {
        subject: this.subject,
        viaCache: this.slot.initial,
        find: this.find,
        resume: (fork, answer, value) => this.count(cache.resume(fork, answer, value), value),
      });
      // The cache gives the same results. If the host forbids generated code, do not ask again.
      if (!code) stopGenerating();
    } catch {
      // The stack ran out, or a proxy in a prototype chain threw. The next sample may fare better.
    }
    this.compilations++;
    this.wait(code);
  }
}
