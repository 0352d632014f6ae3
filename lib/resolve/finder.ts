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
import { LookUp } from "./look-up.js";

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

export class Finder {
  /** Absent where the keys need the resolver. */
  private readonly lookUp: LookUp | undefined;
  /** The wrappers of `around`, outermost first, if there are any. */
  readonly wrappers: Chain | undefined;
  private caches: ((next?: Next) => Cache) | undefined = undefined;

  constructor(
    readonly layers: readonly Layer[],
    readonly host: Host,
  ) {
    const kinds = kindsIn(layers);
    const fields = kinds.filter((kind) => kind instanceof Field);
    const isSimple = fields.length < 2 && kinds.every((kind) => kind.isSimple);
    this.lookUp = isSimple ? new LookUp(layers, fields[0], kinds.includes(CLASSES)) : undefined;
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
    const { lookUp } = this;
    if (!lookUp) return this.cacheFor().handlerFor(value);
    const chain = lookUp.forTag(value) ?? lookUp.forClass(value);
    return (chain.first ??= this.toRun(chain.entries[0], value));
  }

  /** The handler that a handler's `next` runs for a value. */
  after(next: Next, value: unknown): Callable {
    const { lookUp } = this;
    if (!lookUp) return this.cacheFor(next).handlerFor(value);
    const tag = lookUp.forTag(value);
    const best = tag ?? lookUp.forClass(value);
    return best.following?.get(next.factory.id) ?? this.lookFurther(next, value, best, tag);
  }

  private lookFurther(next: Next, value: unknown, best: Chain, tag: Chain | undefined): Callable {
    const { id } = next.factory;
    // Mostly the best key's own handlers are enough.
    const chain = best.after(id)! < best.entries.length ? best : this.lookUp!.whole(value, tag);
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
    if (!next) return wrappers && (wrappers.first ??= this.toRun(wrappers.entries[0]));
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
