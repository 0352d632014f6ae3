import { isAboutToReload, joined } from "./join.js";
import type { Member } from "./keys.js";
import { isLive, type Layer } from "./layer.js";
import { type Call, earliestOrder, hasHandler, listOf, type Stack } from "./record.js";

/** A change to one generic's layer that has been worked out, and not yet made. */
export class Draft<M extends Member> {
  /** By the identity of each key that changes, the stacks that it is to have. */
  readonly changes = new Map<unknown, readonly Stack<M>[]>();
  /** The call to record, if there is one. */
  call: Call<M> | undefined = undefined;
  private readonly layer: Layer<M>;

  /** `takenBack` is a call to leave out: one whose signal was aborted, or whose id has come again. */
  constructor(
    private readonly layers: readonly Layer<M>[],
    readonly takenBack?: Call<M>,
  ) {
    this.layer = layers[0]!;
    takenBack?.stacks!.forEach(({ member }) => {
      const left = this.stacksFor(member).filter(({ call }) => call !== takenBack);
      this.set(member, left);
    });
  }

  /** The generic's own stacks for a key, as this draft has them so far. */
  stacksFor({ identity }: M): readonly Stack<M>[] {
    return this.changes.get(identity) ?? this.layer.stacksFor(identity);
  }

  set(member: M, stacks: readonly Stack<M>[]): void {
    this.changes.set(member.identity, stacks);
  }

  /** Adds a stack. If it clashes, this changes nothing and returns the stacks that are in its way. */
  add(stack: Stack<M>): readonly Stack<M>[] | undefined {
    const { member } = stack;
    const before = this.stacksFor(member);
    if (!before.length && !stack.call.replace) {
      this.set(member, listOf(stack));
      return undefined;
    }
    const own = before.filter(isLive);
    const after = stack.call.replace ? this.replacing(own, stack) : this.joining(own, stack);
    if (!after) return own;
    // A call that is only repeated changes nothing, so its key stays where it was in the registry.
    const isRepeat = after.length === before.length && after.every((one, at) => one === before[at]);
    if (!isRepeat) this.set(member, after);
    return undefined;
  }

  private joining(own: readonly Stack<M>[], stack: Stack<M>): readonly Stack<M>[] | undefined {
    const all = joined(this.layers, own, stack);
    if (all || !this.takenBack) return all;
    // Stacks that are about to be reloaded too are in nobody's way. Until then they lie underneath.
    const stale = own.filter((one) => isAboutToReload(one, this.takenBack, this.layer));
    const others = own.filter((one) => !stale.includes(one));
    const rest = joined(this.layers, others, stack);
    return rest && stale.concat(rest);
  }

  /** Other calls keep only the handlers that the new stack has too. */
  private replacing(own: readonly Stack<M>[], stack: Stack<M>): readonly Stack<M>[] | undefined {
    const kept = own.flatMap((one) => {
      const entries = one.entries.filter((entry) => hasHandler(stack, entry));
      if (entries.length === one.entries.length) return one;
      return entries.length ? one.with({ entries }) : [];
    });
    // A guard that is replaced keeps its place among the others.
    const replaced = this.layer.stacksFor(stack.member.identity).filter(isLive);
    const order = earliestOrder([...replaced, ...own, stack]);
    return joined(this.layers, kept, stack.with({ order }));
  }
}
