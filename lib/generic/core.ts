// What is behind a generic of either entry point: its record, its factories' runs and its finder.
import { ensure } from "../collections.js";
import type { Key } from "../keys/key.js";
import { clock, isStale } from "../record/changes.js";
import { commit } from "../record/commit.js";
import { Layer, type Owner } from "../record/layer.js";
import type { Call, Entry, Factory, Stack } from "../record/record.js";
import { Finder, type Host, type Resolver } from "../resolve/finder.js";
import { type Callable, withSignature } from "../values/reflect.js";
import type { Blueprint } from "./blueprint.js";
import { Run } from "./run.js";

/** What an entry point adds to the core. */
export interface Engine {
  /** Makes the function that a program holds for a generic or, given a run, for its `next`. */
  caller(core: Core, run?: Run): Callable;
  /** Gives a new generic its methods. */
  addMembers(core: Core): void;
  /** Checks a key, and returns its members. */
  keysOf(where: string, key: unknown): readonly Key[];
  readonly resolver?: Resolver;
  /** Reads the arguments of `prefer`, if the entry point has that. */
  toPrefer?(layer: Layer, keys: readonly unknown[]): Call;
  /** Throws if the entry point cannot serve what a call asks for. */
  check?(call: Call): void;
}

/** The hidden member that leads from a generic to its core. Another copy of the library has its own. */
const CORE: unique symbol = /* @__PURE__ */ Symbol();
type WithCore = { [CORE]?: Core };

/** The core of a generic of either entry point, or `undefined` for anything else. */
export function coreOf(generic: unknown): Core | undefined {
  return (generic as WithCore | undefined)?.[CORE];
}

export class Core implements Owner, Host {
  readonly title: string;
  readonly layer: Layer;
  /** The root's layer first, and its own last. */
  readonly layers: readonly Layer[];
  /** The function that the user holds. */
  readonly generic: Callable;
  /** For an operation of a set: the calls on its siblings that go with one on itself. */
  companions: ((core: Core, call: Call) => Call[]) | undefined;
  /** By a factory, and by each of its own entries, which a late `next` may still reach after they have gone. */
  private runs: WeakMap<Factory | Entry, Run> | undefined = undefined;
  private known: Finder | undefined = undefined;
  private checkedAt = -1;

  constructor(
    readonly engine: Engine,
    readonly blueprint: Blueprint,
    readonly parent?: Core,
  ) {
    this.title = blueprint.name || "generic";
    this.companions = parent?.companions;
    this.layer = new Layer(this, parent?.layers ?? [], engine.resolver);
    this.layers = this.layer.line;
    this.generic = engine.caller(this);
    engine.addMembers(this);
    (withSignature(this.generic, blueprint) as WithCore)[CORE] = this;
  }

  child(changes?: Partial<Blueprint>): Core {
    return new Core(
      this.engine,
      changes ? { ...this.blueprint, ...changes } : this.blueprint,
      this,
    );
  }

  /** The finder for the record as it is now. */
  finder(): Finder {
    return this.checkedAt === clock.now ? this.known! : this.renewFinder();
  }

  private renewFinder(): Finder {
    const { known, layers } = this;
    this.known = known && !isStale(layers, this.checkedAt) ? known : new Finder(layers, this);
    this.checkedAt = clock.now;
    return this.known;
  }

  /** A factory's run for this generic. It has its `next` before the factory is called. */
  runOf(factory: Factory): Run {
    return ensure((this.runs ??= new WeakMap()), factory, () => new Run(factory, this));
  }

  /** An entry's handler, as the user gave it or as its factory made it for this generic. */
  handlerOf(entry: Entry): Callable {
    if (!entry.factory) return entry.id as Callable;
    const run = this.runs?.get(entry) ?? this.runOf(entry.factory);
    run.stack = entry.stack;
    return run.handlerOf(entry);
  }

  afterChange(added: readonly Stack[], removed: readonly Stack[]): void {
    // At once, so that it keeps no removed handler alive.
    this.known = undefined;
    const { runs } = this;
    if (!runs) return;
    for (const entry of added.flatMap(({ entries }) => entries)) {
      if (entry.factory) runs.set(entry, this.runOf(entry.factory)).get(entry)!.uses++;
    }
    for (const entry of removed.flatMap(({ entries }) => entries)) {
      const run = runs.get(entry);
      if (!run) continue;
      // A factory that has gone starts afresh if it returns. One that stays must not keep an old version alive.
      if (!--run.uses) runs.delete(run.factory);
      run.stack = run.uses && !entry.stack.call.stacks.size ? undefined : entry.stack;
    }
  }
}

/** Makes these calls, each on its own generic. If it throws, none is made. */
export function record(calls: readonly Call[]): void {
  for (const call of calls) {
    const { layer, id, signal, stacks } = call;
    const core = layer.owner as Core;
    if (calls.length > 1) call.siblings = calls;
    if (signal?.aborted) continue;
    core.engine.check?.(call);
    // A factory may throw, so it runs before anything changes. One that is only repeated need not.
    for (const stack of stacks) {
      for (const entry of stack.entries) {
        if (!entry.factory || (id === undefined && layer.pileOf(stack.key)?.has(stack))) continue;
        core.runOf(entry.factory).handlerOf(entry);
      }
    }
  }
  commit(calls);
}
