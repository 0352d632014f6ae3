import type { Callable } from "../values/reflect.js";
import { Cache, type Node, type Resolver } from "./cache.js";
import { clock } from "./clock.js";
import { compile } from "./compile.js";
import { Sample } from "./sample.js";
import { mayCompile, stopCompiling } from "./settings.js";
import { callerOf, type Code, fillSlot } from "./slot.js";

/** The calls that go through the cache before the first sample, and the length of that sample. */
const FIRST_WAIT = 256;
/** Each compilation makes the next wait this many times as long. */
const BACKOFF = 4;
const MAX_SAMPLE = 4096;
const MAX_COMPILATIONS = 10;

/**
 * Runs calls through a cache and, once they are many, through code generated from a sample of
 * them. Calls that this code misses go on in the cache, and count toward the next sample.
 */
export class HotPath {
  readonly call: Callable;
  private readonly cache: Cache<Callable>;
  private readonly slot: Code;
  private readonly viaCache: Code;
  private sample: Sample<Callable> | undefined;
  private countdown = FIRST_WAIT;
  private compilations = 0;

  constructor(resolver: Resolver<Callable>) {
    const find = (value: unknown): Callable => this.find(value);
    this.cache = new Cache(resolver);
    this.viaCache = {
      one(value) {
        return find(value).call(this, value);
      },
      many(value) {
        return find(value).apply(this, arguments as unknown as unknown[]);
      },
    };
    this.slot = fillSlot({}, this.viaCache);
    this.call = callerOf(this.slot);
  }

  /** Lets go of everything that a change has made stale. */
  refresh(): void {
    if (this.cache.refresh()) this.wait(this.viaCache);
  }

  private find(value: unknown): Callable {
    if (clock.now !== this.cache.checkedAt) this.refresh();
    return this.count(this.cache.find(value));
  }

  private count(leaf: Node<Callable>): Callable {
    this.sample?.record(leaf);
    if (--this.countdown === 0) this.advance();
    return leaf.result!;
  }

  private wait(code: Code): void {
    fillSlot(this.slot, code);
    this.sample = undefined;
    this.countdown = FIRST_WAIT * BACKOFF ** this.compilations;
  }

  private advance(): void {
    const { sample, cache } = this;
    if (!mayCompile() || this.compilations === MAX_COMPILATIONS) return this.wait(this.viaCache);
    if (!sample) {
      this.wait(this.viaCache);
      this.sample = new Sample();
      this.countdown = Math.min(this.countdown, MAX_SAMPLE);
      return;
    }
    let code = this.viaCache;
    try {
      code = compile(cache, sample, {
        restart: (value) => this.find(value),
        resume: (fork, answer, value) => this.count(cache.descend(fork, answer, value)),
      });
    } catch (error) {
      // The cache gives the same results. If the host forbids generated code, do not ask again.
      if (error instanceof EvalError) stopCompiling();
    }
    this.compilations++;
    this.wait(code);
  }
}
