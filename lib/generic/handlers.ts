import { refuse } from "../arguments.js";
import { clock, recordChange } from "../cache/changes.js";
import { rememberingLast } from "../cache/last-search.js";
import { ensure } from "../collections.js";
import { HotPath } from "../hot-path/hot-path.js";
import type { Outcome } from "../hot-path/plan.js";
import { findCandidates, searchIn, type Shortlist } from "../ranking/candidates.js";
import { choose, chooseAfter } from "../ranking/choose.js";
import type { Pair } from "../ranking/preferences.js";
import { isTie, type Pool } from "../ranking/rules.js";
import {
  type Entry,
  type Index,
  indexesOf,
  indexOf,
  isInPlace,
  type Registration,
} from "../ranking/table.js";
import { show, typeName } from "../values/describe.js";
import type { Ask } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { ambiguity, mismatch, noHandler } from "./failures.js";
import type { State } from "./state.js";

/** Turns the resolver's choices into the functions that one generic runs. */
export class Handlers {
  readonly path: HotPath;
  /** What each factory has made for this generic. A child makes its own, with its own `self`. */
  private readonly made = new WeakMap<Registration, ReadonlyMap<unknown, Callable>>();
  private searched: { at: number; indexes: Index[]; search: (ask: Ask) => Shortlist } | undefined;

  constructor(
    readonly state: State,
    readonly self: () => Callable,
    isHeld: boolean,
  ) {
    this.path = new HotPath(
      state.subject,
      {
        tables: state.tables,
        begin: () => searchIn(state.tables),
        decide: (shortlist, ask) => this.outcomeOf(choose(shortlist, ask)),
      },
      isHeld,
    );
  }

  /** To be called after each change to the generic's own table. */
  changed(): void {
    recordChange(this.state.tables[0]);
    this.searched = undefined;
    this.path.cache.refresh();
  }

  prefer(pairs: readonly Pair[]): void {
    this.state.tables[0].prefer(pairs);
    this.changed();
  }

  madeBy(factory: Registration): ReadonlyMap<unknown, Callable> {
    const { source, unpack } = factory;
    return ensure(this.made, factory, () =>
      unpack!(source({ self: this.self(), next: this.nextAfter(factory) })),
    );
  }

  of({ registration, caseName }: Pick<Entry, "registration" | "caseName">): Callable {
    if (!registration.unpack) return registration.source;
    return (
      this.madeBy(registration).get(caseName) ??
      refuse(this.state.name, `a factory left out the case ${show(caseName)} when it ran again.`)
    );
  }

  /** The handler or fallback for the value that `ask` knows. Throws on a tie. */
  resolve(ask: Ask, describe: () => string): Callable | undefined {
    const group = choose(searchIn(this.state.tables)(ask), ask);
    if (isTie(group)) throw ambiguity(this.state.name, group, describe());
    return group[0] ? this.of(group[0]) : this.state.fallback;
  }

  private outcomeOf(group: Pool, isNext = false): Outcome {
    const { state } = this;
    if (isTie(group)) return { errorFor: (value) => ambiguity(state.name, group, typeName(value)) };
    if (group[0]) return this.of(group[0]);
    return state.fallback ?? { errorFor: (value) => noHandler(state, value, isNext) };
  }

  /** One search for all that matches, so that a call through n uses of `next` makes it once. */
  private sharedSearch(): NonNullable<Handlers["searched"]> {
    if (this.searched?.at === clock.now) return this.searched;
    const { tables } = this.state;
    const search = rememberingLast(searchIn(tables, true));
    return (this.searched = { at: clock.now, indexes: indexesOf(tables), search });
  }

  private nextAfter(current: Registration): Callable {
    const { name, tables, subject } = this.state;
    return new HotPath(subject, {
      tables,
      formerEntries: current.entries,
      begin: () => {
        const { indexes, search } = this.sharedSearch();
        return (ask) => {
          // A handler that has been removed still knows its place.
          const former = current.entries
            .filter((entry) => !isInPlace(entry) || (entry.aborted && ask(entry.aborted)))
            .map((entry) => ({ ...entry, aborted: undefined, removed: true }));
          if (!former.length) return search(ask);
          return findCandidates([...indexes, indexOf(former)], ask, true);
        };
      },
      decide: (shortlist, ask) => {
        const group = chooseAfter(current, shortlist, ask);
        if (group) return this.outcomeOf(group, true);
        return { errorFor: (value) => mismatch(name, current.entries, value) };
      },
    }).call;
  }
}
