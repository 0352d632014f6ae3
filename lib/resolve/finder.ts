// The one thing that finds handlers in a record. A generic drops its finder at each change.
import { refuse } from "../arguments.js";
import type { Cache } from "../cache/cache.js";
import { CLASSES } from "../keys/classes.js";
import { Field } from "../keys/fields.js";
import type { Kind } from "../keys/key.js";
import { entriesAt, kindsIn, type Layer } from "../record/layer.js";
import type { Entry, Factory } from "../record/record.js";
import { type Callable, safeToCall } from "../values/reflect.js";
import { Chain } from "./chain.js";
import { noHandler } from "./failures.js";
import { LookUp, type SimpleKeys } from "./look-up.js";

/** What a finder needs of its generic. */
export interface Host {
  readonly title: string;
  readonly blueprint: { readonly fallback?: Callable | undefined; readonly isMethod?: boolean };
  handlerOf(entry: Entry): Callable;
}

/** What a finder needs of a factory's `next`. */
export interface Next {
  readonly factory: Factory;
  /** If its handler has been removed or hidden, say by a reload during an `await`: a finder that still has it. */
  earlier(present: Finder): Finder | undefined;
}

/** The general way to find a handler. It gives the cache of a call, or of a `next`. */
export type Resolver = (finder: Finder) => (next?: Next) => Cache;

/** The wrappers of `around` are the handlers of one key, which is of this kind. */
export const AROUND: Kind = { isSimple: true, isSetting: true };

export function needsMain(where: string, what: string): never {
  refuse(where, `${what} needs the main entry. Import from "singledispatch".`);
}

const chainOf = (entries: readonly Entry[]): Chain => new Chain(entries);

export class Finder {
  /** What a call runs. It is absent where the keys need the resolver. */
  private readonly firsts: LookUp<Callable> | undefined;
  /** The chains that the `next` functions share, once one has been called. */
  private chains: LookUp<Chain> | undefined = undefined;
  /** The wrappers of `around`, outermost first, if there are any. */
  readonly wrappers: Chain | undefined;
  private outermost: Callable | undefined = undefined;
  private caches: ((next?: Next) => Cache) | undefined = undefined;

  constructor(
    readonly layers: readonly Layer[],
    readonly host: Host,
  ) {
    const kinds = kindsIn(layers);
    const fields = kinds.filter((kind) => kind instanceof Field);
    const isSimple = fields.length < 2 && kinds.every((kind) => kind.isSimple);
    const keys: SimpleKeys = { layers, tags: fields[0], hasClasses: kinds.includes(CLASSES) };
    this.firsts = isSimple
      ? new LookUp(keys, (entries, value) => this.toRun(entries[0], value))
      : undefined;
    this.wrappers = kinds.includes(AROUND)
      ? new Chain(entriesAt(layers, AROUND, AROUND))
      : undefined;
  }

  /** The resolver's cache for a call or, if one is given, for a handler's `next`. */
  cacheFor(next?: Next): Cache {
    if (!this.caches) {
      const resolver = this.layers.find((layer) => layer.resolver)?.resolver;
      // Of all that mini takes, only a second field needs the resolver and does not bring it.
      this.caches = (resolver ?? needsMain(this.host.title, "a second field"))(this);
    }
    return this.caches(next);
  }

  /** The handler that a call runs for a value. */
  first(value: unknown): Callable {
    const { firsts } = this;
    if (!firsts) return this.cacheFor().handlerFor(value);
    return firsts.forTag(value) ?? firsts.forClass(value);
  }

  /** The handler that a handler's `next` runs for a value. */
  after(next: Next, value: unknown): Callable {
    const { firsts } = this;
    if (!firsts) return this.cacheFor(next).handlerFor(value);
    const chains = (this.chains ??= new LookUp(firsts.keys, chainOf));
    const tag = chains.forTag(value);
    const best = tag ?? chains.forClass(value);
    return best.following?.get(next.factory.id) ?? this.lookFurther(next, value, best, tag);
  }

  private lookFurther(next: Next, value: unknown, best: Chain, tag: Chain | undefined): Callable {
    const { id } = next.factory;
    let chain = best;
    // Mostly the best key's own handlers are enough.
    if ((best.after(id) ?? Infinity) >= best.entries.length) {
      const classes = this.chains!.forAllClasses(value);
      chain = tag?.followedBy(classes) ?? classes;
    }
    const known = chain.following?.get(id);
    if (known) return known;
    const at = chain.after(id);
    if (at !== undefined) return chain.remember(id, this.toRun(chain.entries[at], value, true));
    // Where the handler's key does not match, the best one that does match runs.
    return next.earlier(this)?.after(next, value) ?? this.toRun(chain.entries[0], value, true);
  }

  /** The outermost wrapper of `around` or, given a wrapper's `next`, the one inside that. */
  wrapperFor(next?: Next): Callable | undefined {
    const { wrappers } = this;
    if (!next) return wrappers && (this.outermost ??= this.toRun(wrappers.entries[0]));
    const { id } = next.factory;
    const at = wrappers?.after(id);
    if (at === undefined) return next.earlier(this)?.wrapperFor(next);
    const entry = wrappers!.entries[at];
    return entry && (wrappers!.following?.get(id) ?? wrappers!.remember(id, this.toRun(entry)));
  }

  /** An entry's handler. At the end of a chain, where there is no entry, the fallback or a throw. */
  toRun(entry: Entry | undefined, value?: unknown, isNext?: boolean): Callable {
    const { host } = this;
    const handler = entry ? host.handlerOf(entry) : host.blueprint.fallback;
    if (!handler) throw noHandler(host.title, this.layers, value, isNext);
    return safeToCall(handler);
  }
}
