import type { Dependency } from "./changes.js";
import type { Member } from "./keys.js";
import type { Request, Stack } from "./record.js";
import { merged } from "./stacks.js";

/** The record of one generic's own calls, filed by key. A child has its ancestors' layers too. */
export class Layer<M extends Member = Member> implements Dependency {
  /** By the identity of a key, the stack that each call has brought. A list is never edited. */
  readonly stacks = new Map<unknown, readonly Stack<M>[]>();
  /** The field of its tags, and whether it has had any other key. They spare a look-up needless reads. */
  field: PropertyKey | undefined;
  hasClasses: boolean | undefined;
  changedAt = 0;

  /** Gives a key these stacks in place of those that it has. */
  put({ identity, field }: M, stacks: readonly Stack<M>[]): void {
    this.stacks.delete(identity);
    if (stacks.length) this.stacks.set(identity, stacks);
    if (field === undefined) this.hasClasses = true;
    else this.field = field;
  }

  /** Removes all that these calls have brought. */
  takeBack(isGone: (request: Request) => unknown): void {
    for (const stacks of this.stacks.values()) {
      const left = stacks.filter((stack) => !isGone(stack[0]!.request));
      if (left.length < stacks.length) this.put(stacks[0]![0]!.member, left);
    }
  }
}

/**
 * A listener takes a call back when its signal is aborted, but another listener may run first, or
 * keep that one from running. So whatever reads a layer also asks this.
 */
export function isAborted({ signal }: Request): boolean | undefined {
  return signal?.aborted;
}

/** The stacks that these layers have for a key, in the order in which they merge. */
export function stacksAt<M extends Member>(
  nearestFirst: readonly Layer<M>[],
  identity: unknown,
): Stack<M>[] {
  const stacks: Stack<M>[] = [];
  for (let index = nearestFirst.length; index--;) {
    for (const stack of nearestFirst[index]!.stacks.get(identity) ?? []) {
      if (!isAborted(stack[0]!.request)) stacks.push(stack);
    }
  }
  return stacks;
}

/** What a generic with these layers runs for a key. */
export function stackAt<M extends Member>(
  layers: readonly Layer<M>[],
  identity: unknown,
): Stack<M> {
  return merged(stacksAt(layers, identity));
}
