import { checkFunction, refuse } from "../arguments.js";
import { HotPath } from "../hot-path/hot-path.js";
import { ensure } from "../ensure.js";
import { type Candidate, findCandidates } from "../ranking/candidates.js";
import { choose, chooseAfter } from "../ranking/choose.js";
import { isTie } from "../ranking/rules.js";
import { type Registration, Table } from "../ranking/table.js";
import { typeName } from "../values/describe.js";
import type { Ask } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { ambiguity, noHandler } from "./failures.js";
import type { State } from "./state.js";

/** Turns the resolver's choices into the functions that one generic runs. */
export class Handlers {
  readonly path: HotPath;
  /** What `registerWith` has made for this generic. A child makes its own, with its own `self`. */
  private readonly made = new WeakMap<Registration, Callable>();

  constructor(
    private readonly state: State,
    private readonly self: () => Callable,
  ) {
    this.path = new HotPath({
      tables: state.tables,
      decide: (shortlist, ask) => this.toRun(choose(shortlist, ask)),
    });
  }

  of(registration: Registration): Callable {
    const { source, isFactory } = registration;
    if (!isFactory) return source;
    return ensure(this.made, registration, () => {
      const handler = source({ self: this.self(), next: this.nextAfter(registration) });
      return checkFunction(`${this.state.name}.registerWith()`, "factory's result", handler);
    });
  }

  /** The handler or fallback for the value that `ask` knows. Throws on a tie. */
  resolve(ask: Ask, describe: () => string): Callable | undefined {
    const group = choose(findCandidates(this.state.tables, ask), ask);
    if (isTie(group)) throw ambiguity(this.state.name, group, describe());
    return group[0] ? this.of(group[0].registration) : this.state.fallback;
  }

  /** A failure becomes a function that throws, so that the cache need not know of failures. */
  private toRun(group: readonly Candidate[], isNext = false): Callable {
    const { state } = this;
    const fail = (value: unknown): never => {
      throw group.length
        ? ambiguity(state.name, group, typeName(value))
        : noHandler(state, value, isNext);
    };
    if (isTie(group)) return fail;
    return group[0] ? this.of(group[0].registration) : (state.fallback ?? fail);
  }

  private nextAfter(current: Registration): Callable {
    const { name, tables } = this.state;
    const mismatch = (value: unknown): never => {
      const labels = current.entries.map(({ definition }) => definition.label).join(", ");
      refuse(
        name,
        `next() was given ${typeName(value)}, which ${labels} does not match. To dispatch another value, call self().`,
      );
    };
    return new HotPath({
      tables,
      find(ask) {
        // A handler that has been removed still knows its place.
        const former = new Table();
        for (const entry of current.entries) if (entry.removed) former.add(entry);
        return findCandidates([...tables, former], ask, true);
      },
      decide: (shortlist, ask) => {
        const group = chooseAfter(current, shortlist, ask);
        return group ? this.toRun(group, true) : mismatch;
      },
    }).call;
  }
}
