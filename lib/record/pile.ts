import { NONE } from "../collections.js";
import { isWithin } from "./merge.js";
import { canBeTakenBack, listOf, type Stack } from "./record.js";

export const placeOf = ({ place, call }: Stack): number => place ?? call.place;

/** The stacks that one generic's own calls have brought for one key. */
export class Pile {
  /** Most piles have one stack, and a set for it would be a tenth of a large program's heap. */
  private first: Stack | undefined = undefined;
  private later: Set<Stack> | undefined = undefined;
  /** `inForce` and the handlers in it, kept up so that a new call need not look at all those before it. */
  private counting: Stack[] | undefined = undefined;
  private ids: Set<unknown> | undefined = undefined;

  isEmpty(): boolean {
    return !this.first && !this.later?.size;
  }

  /** All its stacks, in the order in which they were added. */
  stacks(): Stack[] {
    const later = Array.from(this.later ?? NONE);
    return this.first ? [this.first, ...later] : later;
  }

  /** All its stacks, lowest first. */
  inOrder(): Stack[] {
    return this.stacks().sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** Those that count in a merge: not hidden by `replace`, and no mere copy that may go before the original. */
  inForce(): readonly Stack[] {
    if (!this.counting) for (const stack of this.inOrder()) this.note(stack);
    return this.counting!;
  }

  private note(stack: Stack): void {
    if (!this.counting || stack.mode === "replace") {
      this.counting = listOf(stack);
      this.ids = undefined;
    } else if (!this.has(stack) || !canBeTakenBack(stack.call)) {
      this.counting.push(stack);
      for (const { id } of stack.entries) this.ids!.add(id);
    }
  }

  /** Whether it has all that a stack would add. A function that is registered anew must be the latest. */
  has({ entries, mode }: Stack): boolean {
    const counting = this.inForce();
    const ids = (this.ids ??= new Set(counting[0]!.entries.map(({ id }) => id)));
    const { id, overrides } = entries[0]!;
    const latest = counting[counting.length - 1]!.entries[0]!;
    const mayRise = overrides > 0 && (latest.id !== id || latest.overrides < overrides);
    return mode !== "replace" && !mayRise && entries.every((entry) => ids.has(entry.id));
  }

  /** Whether a stack only repeats one that will last at least as long. To keep it would be a leak. */
  isRepeat(stack: Stack): boolean {
    const covers = ({ call, entries }: Stack): boolean =>
      call.id === undefined &&
      call.signal === stack.call.signal &&
      isWithin(stack.entries, entries);
    return stack.call.id === undefined && this.has(stack) && this.inForce().some(covers);
  }

  /** Adds a stack on top. */
  add(stack: Stack): void {
    const isFirst = this.isEmpty();
    if (this.counting || isFirst) this.note(stack);
    if (isFirst) this.first = stack;
    else (this.later ??= new Set()).add(stack);
  }

  delete(stack: Stack): void {
    if (stack === this.first) this.first = undefined;
    else if (!this.later?.delete(stack)) return;
    this.rethink();
  }

  /** To be called after any other change to its stacks. */
  rethink(): void {
    this.counting = this.ids = undefined;
  }
}
