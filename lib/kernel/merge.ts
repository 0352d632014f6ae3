// For one key, each call brings a stack of handlers. What a generic runs for that key is derived by
// merging those stacks, its ancestors' first. So to take a call back is to leave its stack out.
import { ensure, NONE } from "../collections.js";
import type { Member } from "./keys.js";
import {
  type Entry,
  hasHandler,
  isSameHandler,
  type Registration,
  registrationsOf,
  type Stack,
} from "./record.js";

/** The merge so far. An entry that brings a handler which is there already is that one's twin. */
class Pile<M extends Member> {
  private bottomFirst: Entry<M>[] = [];
  /** For each registration, the entry in the pile that stands for it: its own, or its twin. */
  private readonly standIns = new Map<Registration<M>, Entry<M>>();
  /** The depth of the last layer that added each function. It shows at once that most have no twin. */
  private readonly depths = new Map<unknown, number>();

  add(entries: readonly Entry<M>[]): void {
    if (entries.some((entry) => this.mayHaveTwin(entry))) {
      this.interleave(entries);
    } else {
      // A stack that shares nothing goes on top, which costs only its own length.
      for (const entry of entries.slice().reverse()) this.bottomFirst.push(this.file(entry, entry));
    }
  }

  /**
   * The new stack keeps its own order, and each new handler goes as high as that allows. Written
   * top first, `[a, x]` onto `[b, a, c]` gives `[b, a, x, c]`.
   */
  private interleave(entries: readonly Entry<M>[]): void {
    const old = this.bottomFirst.slice().reverse();
    const taken = new Set(entries.map(({ registration }) => this.entryOf(registration)));
    const placed = new Set<Entry<M>>();
    let firstUnplaced = 0;
    const findTwin = (entry: Entry<M>): Entry<M> | undefined => {
      for (let index = firstUnplaced; this.mayHaveTwin(entry) && index < old.length; index++) {
        const other = old[index]!;
        const isKnown = this.standIns.get(entry.registration) === other;
        const isWrappedAgain = !isKnown && other.stack.call.depth <= entry.parentDepth;
        if (isSameHandler(other, entry) && !isWrappedAgain && !taken.has(other)) return other;
      }
      return undefined;
    };

    for (const entry of entries) {
      const twin = this.entryOf(entry.registration) ?? findTwin(entry);
      if (!twin) {
        placed.add(entry);
      } else if (placed.has(twin)) {
        // The twin is above a handler that this stack has over it, and so moves down.
        placed.delete(twin);
        placed.add(twin);
      } else {
        // The twin stays where it is, below all that was above it.
        while (!placed.has(twin)) placed.add(old[firstUnplaced++]!);
      }
      this.file(entry, twin ?? entry);
    }
    this.bottomFirst = Array.from(placed).concat(old.slice(firstUnplaced)).reverse();
  }

  private mayHaveTwin({ registration, parentDepth }: Entry<M>): boolean {
    const depth = this.depths.get(registration.source) ?? 0;
    return depth > parentDepth || this.standIns.has(registration);
  }

  /** The entry in the pile that is made by this very registration. */
  private entryOf(registration: Registration<M>): Entry<M> | undefined {
    const entry = this.standIns.get(registration);
    return entry?.registration === registration ? entry : undefined;
  }

  private file(entry: Entry<M>, standIn: Entry<M>): Entry<M> {
    this.depths.set(entry.registration.source, entry.stack.call.depth);
    for (const one of registrationsOf(entry)) {
      if (!this.entryOf(one)) this.standIns.set(one, standIn);
    }
    return standIn;
  }

  /** The result, top first, in which each entry lists its twins. */
  result(): Entry<M>[] {
    const twins = new Map<Entry<M>, Registration<M>[]>();
    this.standIns.forEach((entry, registration) => {
      if (registration === entry.registration) return;
      ensure(twins, entry, (): Registration<M>[] => []).push(registration);
    });
    return this.bottomFirst
      .map((entry) => ({ ...entry, twins: twins.get(entry) ?? NONE }))
      .reverse();
  }
}

/** The handlers that these stacks make together, top first. They are given in the order of their calls. */
export function merged<M extends Member>(
  stacks: readonly Pick<Stack<M>, "entries">[],
): readonly Entry<M>[] {
  if (stacks.length < 2) return stacks[0]?.entries ?? NONE;
  // Most often a child has one handler over its parent's. This saves a fifth of such a child's life.
  const [low, high] = [stacks[0]!.entries, stacks[1]!.entries];
  if (stacks.length === 2 && high.length === 1 && !hasHandler(stacks[0]!, high[0]!)) {
    return [high[0]!, ...low];
  }
  const pile = new Pile<M>();
  for (const { entries } of stacks) pile.add(entries);
  return pile.result();
}
