import type { Entry } from "../record/record.js";
import type { Callable } from "../values/reflect.js";

/** The handlers that match a value, best first. A call runs the first, and a `next` the one that follows its own. */
export class Chain {
  /** What the `next` of the handler with each id has run. */
  following: Map<unknown, Callable> | undefined = undefined;
  private joined: WeakMap<Chain, Chain> | undefined = undefined;
  private positions: Map<unknown, number> | undefined = undefined;

  constructor(readonly entries: readonly Entry[]) {}

  /** The position that follows the handler with this id, if the chain has that. */
  after(id: unknown): number | undefined {
    if (!this.positions) {
      const positions = (this.positions = new Map<unknown, number>());
      let last: unknown;
      this.entries.forEach(({ id, factory }, at) => {
        // A factory's handler that has matched through two members of its union runs only at the first.
        if (factory && positions.has(id)) return;
        // It follows the last one, and until another comes it is followed by the end.
        positions.set(last, at);
        positions.set(id, this.entries.length);
        last = id;
      });
    }
    return this.positions.get(id);
  }

  /** A tag's chain together with that of a class. */
  followedBy(rest: Chain): Chain {
    const joined = (this.joined ??= new WeakMap());
    if (!joined.has(rest)) joined.set(rest, new Chain(this.entries.concat(rest.entries)));
    return joined.get(rest)!;
  }

  remember(id: unknown, handler: Callable): Callable {
    (this.following ??= new Map()).set(id, handler);
    return handler;
  }
}
