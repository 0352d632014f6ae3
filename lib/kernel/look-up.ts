// With classes and the tags of one field nothing can tie, so a value's chain is simply the handlers
// for its tag and then those for its classes. Each such chain is worked out once.
import { ensure, NONE } from "../collections.js";
import type { Signal } from "../types/generic.js";
import { isPlain, linksFrom } from "../values/links.js";
import { type Callable, typeOf } from "../values/reflect.js";
import { Chain, type View } from "./chain.js";
import { BY_CLASS, type FieldName, type Member, NULL, Nullish, PlainObject } from "./keys.js";
import { type Layer, stacksAt } from "./layer.js";
import { Memo } from "./memo.js";
import { merged } from "./merge.js";
import type { Entry, Factory } from "./record.js";

/** The identities of the keys that match a value, but for tags, best first. */
function classKeysOf(value: unknown, prototype: object | null): unknown[] {
  if (value === null) return [NULL, Nullish];
  if (value === undefined) return [Nullish];
  const links = linksFrom(typeOf(value), prototype, () => Array.isArray(value));
  const identities: unknown[] = links.map(({ identity }) => identity);
  if (isPlain(links)) identities.splice(-1, 0, PlainObject);
  return identities;
}

/** The chain for a tag, for a class or for both, and what its `next` functions have run. */
class KnownChain<M extends Member> extends Chain<M> {
  readonly following = new Map<Factory<M>, Callable>();
  /** For a tag: its chain together with that of each class. */
  readonly withClass = new WeakMap<KnownChain<M>, KnownChain<M>>();

  constructor(entries: readonly Entry<M>[]) {
    super();
    for (const entry of entries) this.add(entry);
  }
}

function isAnyAborted(signals: ReadonlySet<Signal>): boolean {
  for (const signal of signals) if (signal.aborted) return true;
  return false;
}

/** What an entry point tells the look-up. */
export interface EntryPointRules {
  identityOfTag(tag: unknown, field: FieldName): unknown;
  /** What comes at the end of every chain: it returns the fallback, or throws. */
  lastResort(value: unknown, isNext: boolean): Callable;
}

/** Remembers what it has found until the generic changes, when it is to be dropped. */
export class LookUp<M extends Member> {
  /** The handler that a call runs. */
  private readonly firsts: Memo<Callable>;
  /** The whole chains, which all the `next` functions share. They are made once one is called. */
  private chains: Memo<KnownChain<M>> | undefined = undefined;
  /** The signals that those results rest on. */
  private signals: Set<Signal> | undefined = undefined;

  constructor(
    private readonly view: View<Layer<M>, M>,
    private readonly field: FieldName | undefined,
    private readonly rules: EntryPointRules,
  ) {
    this.firsts = this.newMemo(([top], value) => this.handlerAt(top, value, false));
  }

  /** Whether a call that it has relied on has been aborted, perhaps with no listener told yet. */
  isOutdated(): boolean {
    return this.signals !== undefined && isAnyAborted(this.signals);
  }

  /** What a call runs for a value. */
  first(value: unknown): Callable {
    return this.firsts.forTag(value) ?? this.firsts.forClass(value);
  }

  /** What a factory's `next` runs for a value, or `undefined` if the factory is not in its chain. */
  after(factory: Factory<M>, value: unknown): Callable | undefined {
    const chains = this.chains ?? this.newChains();
    const tag = chains.forTag(value);
    // Most wrappers are followed by another handler for their tag, and need no look at the class.
    const known = tag?.following.get(factory);
    if (known) return known;
    const type = chains.forClass(value);
    const chain = tag ? tag.withClass.get(type) : type;
    return chain?.following.get(factory) ?? this.learnAfter(factory, value, tag, type);
  }

  private learnAfter(
    factory: Factory<M>,
    value: unknown,
    tag: KnownChain<M> | undefined,
    type: KnownChain<M>,
  ): Callable | undefined {
    let chain = type;
    if (tag) {
      const isFollowedInTag = (tag.positionOf(factory) ?? Infinity) + 1 < tag.entries.length;
      const together = () => new KnownChain(tag.entries.concat(type.entries));
      chain = isFollowedInTag ? tag : ensure(tag.withClass, type, together);
    }
    const position = chain.positionOf(factory);
    if (position === undefined) return undefined;
    const handler = this.handlerAt(chain.entries[position + 1], value, true);
    chain.following.set(factory, handler);
    return handler;
  }

  private handlerAt(entry: Entry<M> | undefined, value: unknown, isNext: boolean): Callable {
    return entry ? this.view.handlerOf(entry) : this.rules.lastResort(value, isNext);
  }

  private newChains(): Memo<KnownChain<M>> {
    return (this.chains = this.newMemo((entries) => new KnownChain(entries)));
  }

  /** A memo of what `make` gives for the handlers of each tag, and for those of each class. */
  private newMemo<Result extends object>(
    make: (entries: readonly Entry<M>[], value?: unknown) => Result,
  ): Memo<Result> {
    const { field, rules } = this;
    const hasClasses = this.view.layers.some(({ routes }) => routes.has(BY_CLASS));
    const forTag = (tag: unknown): Result | undefined => {
      const entries = this.entriesOf(rules.identityOfTag(tag, field!));
      return entries.length ? make(entries) : undefined;
    };
    const forClass = (value: unknown, prototype: object | null): Result => {
      const entries: Entry<M>[] = [];
      for (const identity of hasClasses ? classKeysOf(value, prototype) : NONE) {
        for (const entry of this.entriesOf(identity)) entries.push(entry);
      }
      return make(entries, value);
    };
    return new Memo(field, hasClasses, forTag, forClass);
  }

  private entriesOf(identity: unknown): readonly Entry<M>[] {
    const stacks = stacksAt(this.view.layers, identity);
    for (const { call } of stacks) if (call.signal) (this.signals ??= new Set()).add(call.signal);
    return merged(stacks);
  }
}
