import { refuse } from "../arguments.js";
import { recordChange } from "../cache/changes.js";
import { ensure } from "../ensure.js";
import { HotPath, type Outcome } from "../hot-path/hot-path.js";
import { findCandidates } from "../ranking/candidates.js";
import { choose, chooseAfter } from "../ranking/choose.js";
import { isTie, type Pool } from "../ranking/rules.js";
import { type Entry, indexesOf, indexOf, type Registration } from "../ranking/table.js";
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

  constructor(
    readonly state: State,
    private readonly self: () => Callable,
  ) {
    this.path = new HotPath(
      state.subject,
      {
        tables: state.tables,
        find: findCandidates,
        decide: (shortlist, ask) => this.outcomeOf(choose(shortlist, ask)),
      },
      true,
    );
  }

  /** To be called after each change to the generic's own table. */
  changed(): void {
    recordChange(this.state.tables[0]);
    this.path.cache.refresh();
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
    const group = choose(findCandidates(indexesOf(this.state.tables), ask), ask);
    if (isTie(group)) throw ambiguity(this.state.name, group, describe());
    return group[0] ? this.of(group[0]) : this.state.fallback;
  }

  private outcomeOf(group: Pool, isNext = false): Outcome {
    const { state } = this;
    if (isTie(group)) return { errorFor: (value) => ambiguity(state.name, group, typeName(value)) };
    if (group[0]) return this.of(group[0]);
    return state.fallback ?? { errorFor: (value) => noHandler(state, value, isNext) };
  }

  private nextAfter(current: Registration): Callable {
    const { name, tables, subject } = this.state;
    return new HotPath(subject, {
      tables,
      find(indexes, ask) {
        // A handler that has been removed still knows its place.
        const former = indexOf(current.entries.filter(({ removed }) => removed));
        return findCandidates([...indexes, former], ask, true);
      },
      decide: (shortlist, ask) => {
        const group = chooseAfter(current, shortlist, ask);
        if (group) return this.outcomeOf(group, true);
        return { errorFor: (value) => mismatch(name, current.entries, value) };
      },
    }).call;
  }
}
