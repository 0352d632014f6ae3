// Recording a call has two steps. `check` works out a draft: it may throw, and changes nothing.
// `commit` makes the change, and cannot fail. So a call that is refused leaves all as it was.
import { ensure } from "../collections.js";
import type { RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Blueprint } from "./blueprint.js";
import { clock, recordChange } from "./changes.js";
import { Draft } from "./draft.js";
import { Factories, type Run } from "./factories.js";
import type { Member } from "./keys.js";
import type { Layer } from "./layer.js";
import { merged } from "./merge.js";
import type { PlugIn } from "./plug-ins.js";
import { type Call, type Entry, isAborted, newCall, type Stack } from "./record.js";
import { checkRegisterOptions, Subscriber } from "./signals.js";

/** What a call asks for. */
export interface Request<M extends Member> {
  readonly kernel: Kernel<M>;
  readonly call: Call<M>;
  readonly stacks: readonly Stack<M>[];
  /** For a call of `use`: where those stacks came from. */
  readonly plugIns?: readonly PlugIn<M>[];
}

/**
 * The part of a generic that keeps the record of its calls. Each entry point extends it with its
 * keys, its way to find a handler, and its messages.
 */
export abstract class Kernel<M extends Member, L extends Layer<M> = Layer<M>> {
  /** Its name in messages, which is never empty. */
  readonly title: string;
  readonly layer: L;
  /** Its own layer, then its parent's, and so on. */
  readonly layers: readonly L[];
  readonly factories: Factories<M>;
  /** The function that the user holds. */
  abstract readonly generic: Callable;
  private byId: Map<string, Call<M>> | undefined = undefined;
  protected subscriber: Subscriber<M> | undefined = undefined;

  constructor(
    readonly blueprint: Blueprint,
    ancestors: readonly L[],
  ) {
    this.title = blueprint.name || "generic";
    this.layer = this.newLayer();
    this.layers = [this.layer, ...ancestors];
    this.factories = new Factories(this);
  }

  abstract newLayer(): L;
  abstract newChild(blueprint: Blueprint): Callable;
  abstract newNext(run: Run<M>): Callable;
  /** Checks a key, and returns its members. */
  abstract membersOf(where: string, key: unknown): readonly M[];
  /** Checks a table's field, and returns the maker of the key for each of its tags. */
  abstract tagsOn(where: string, field: unknown): (tag: unknown) => M;
  /** The error for an entry whose key already has the handler `rival`. */
  protected abstract duplicate(rival: Entry<M>, entry: Entry<M>): Error;
  /** Drops what has been worked out from the layers, so that it keeps no removed handler alive. */
  protected abstract afterChange(draft: Draft<M>): void;

  newCall(where: string, options?: RegisterOptions): Call<M> {
    const checked = checkRegisterOptions(where, options);
    return newCall(this.layers, checked, this.callWithId(checked.id)?.place);
  }

  protected callWithId(id: string | undefined): Call<M> | undefined {
    return id === undefined ? undefined : this.byId?.get(id);
  }

  /** An entry point extends this with rules of its own. */
  check(request: Request<M>): Draft<M> {
    const earlier = this.callWithId(request.call.id);
    const draft = new Draft<M>(this.layers, earlier);
    if (isAborted(request.call)) return draft;
    for (const stack of request.stacks) {
      const rivals = draft.add(stack);
      if (rivals) throw this.duplicate(merged(rivals)[0]!, stack.entries[0]!);
    }
    draft.call = request.call;
    return draft;
  }

  /** A factory may throw, so those of a draft run before it is committed. */
  runFactories({ changes }: Draft<M>): void {
    for (const stacks of changes.values()) {
      for (const entry of merged(stacks)) this.factories.check(entry);
    }
  }

  commit(draft: Draft<M>): void {
    const { call, takenBack, changes } = draft;
    if (call?.signal) (this.subscriber ??= new Subscriber(this)).add(call.signal, call);
    if (takenBack) this.forget(takenBack);

    const removed: Stack<M>[] = [];
    changes.forEach((stacks, identity) => {
      for (const stack of this.layer.put(identity, stacks)) {
        if (stack.call !== takenBack && !stacks.includes(stack)) removed.push(stack);
      }
      for (const stack of stacks) stack.call.stacks?.add(stack);
    });
    if (removed.length) this.detach(removed);

    if (call) {
      if (call.id !== undefined) (this.byId ??= new Map()).set(call.id, call);
      this.layer.addCall(call);
      this.forgetIfEmpty(call);
    }
    this.factories.follow(changes, takenBack);
    recordChange(this.layer);
    this.afterChange(draft);
  }

  /** Removes all that a call has brought. That costs only the size of the call. */
  takeBack(call: Call<M>): void {
    this.commit(new Draft<M>(this.layers, call));
  }

  /** Takes stacks that have been replaced or unregistered from their calls, which are still live. */
  private detach(removed: readonly Stack<M>[]): void {
    const byCall = new Map<Call<M>, Stack<M>[]>();
    for (const stack of removed) {
      stack.removedWith = ensure(byCall, stack.call, (): Stack<M>[] => []);
      stack.removedWith.push(stack);
      stack.call.stacks?.delete(stack);
      this.forgetIfEmpty(stack.call);
    }
  }

  private forget(call: Call<M>): void {
    if (call.id !== undefined) this.byId!.delete(call.id);
    if (call.signal) this.subscriber!.remove(call.signal, call);
    this.layer.removeCall(call);
  }

  /** A call with an id is kept though it has nothing left, because it still has its place. */
  protected forgetIfEmpty(call: Call<M>): void {
    if (call.id === undefined && call.stacks?.size === 0 && !call.preferences.length) {
      this.forget(call);
    }
  }
}

/** The hidden member that leads from a generic to its kernel. Another copy of the library has its own. */
export const KERNEL: unique symbol = /* @__PURE__ */ Symbol();
export type WithKernel = { [KERNEL]?: Kernel<Member> };

/** The kernel of a generic of either entry point, or `undefined` for anything else. */
export function kernelOf(generic: unknown): Kernel<Member> | undefined {
  return (generic as WithKernel | undefined)?.[KERNEL];
}

/** Makes the changes that these requests ask for, each of its own generic. If it throws, none is made. */
export function record<M extends Member>(requests: readonly Request<M>[]): void {
  const checkAll = (): Draft<M>[] => requests.map((request) => request.kernel.check(request));
  let drafts = checkAll();
  const checkedAt = clock.now;
  requests.forEach(({ kernel }, at) => kernel.runFactories(drafts[at]!));
  // A factory is the user's code. If it has changed anything itself, the drafts are out of date.
  if (clock.now !== checkedAt || requests.some(({ call }) => isAborted(call))) drafts = checkAll();
  requests.forEach(({ kernel }, at) => kernel.commit(drafts[at]!));
}
