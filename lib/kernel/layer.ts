import { NONE } from "../collections.js";
import type { Dependency } from "./changes.js";
import { type FieldName, isField, type Member, type Route } from "./keys.js";
import { merged } from "./merge.js";
import { type Call, type Entry, isAborted, type Stack } from "./record.js";

let layersMade = 0;

/** The record of one generic's own calls, filed by key. A child has its ancestors' layers too. */
export class Layer<M extends Member = Member> implements Dependency {
  /** Lets a record name this layer without keeping it alive. */
  readonly serial = ++layersMade;
  /** By the identity of a key, the stack that each call has brought. A list is never edited. */
  readonly stacks = new Map<unknown, readonly Stack<M>[]>();
  /** How many of those stacks each route leads to. A look-up takes only the routes that are here. */
  readonly routes = new Map<Route, number>();
  changedAt = 0;

  /** The stacks for a key, even those whose signal has just been aborted. */
  stacksFor(identity: unknown): readonly Stack<M>[] {
    return this.stacks.get(identity) ?? NONE;
  }

  /** Gives a key these stacks in place of those that it has, and returns those. */
  put(identity: unknown, stacks: readonly Stack<M>[]): readonly Stack<M>[] {
    const before = this.stacksFor(identity);
    // The key moves to the end, so that keys are listed in the order of their last change.
    if (before.length) this.stacks.delete(identity);
    if (stacks.length) this.stacks.set(identity, stacks);
    for (const { member } of before) this.count(member.route, -1);
    for (const { member } of stacks) this.count(member.route, 1);
    return before;
  }

  private count(route: Route, step: number): void {
    const count = (this.routes.get(route) ?? 0) + step;
    if (count) this.routes.set(route, count);
    else this.routes.delete(route);
  }

  /** Files what a call brings beside its stacks. The main entry's layers keep preferences. */
  addCall(_call: Call<M>): void {}

  removeCall(_call: Call<M>): void {}

  /** Fills an empty layer with what this one has. */
  copyTo(empty: this): void {
    this.stacks.forEach((stacks, identity) => empty.put(identity, stacks));
  }
}

export const isLive = ({ call }: Stack): boolean => !isAborted(call);

/** The stacks that these layers have for a key, in the order in which they merge: the root's first. */
export function stacksAt<M extends Member>(
  nearestFirst: readonly Layer<M>[],
  identity: unknown,
): Stack<M>[] {
  const stacks: Stack<M>[] = [];
  for (let index = nearestFirst.length - 1; index >= 0; index--) {
    for (const stack of nearestFirst[index]!.stacksFor(identity)) {
      if (isLive(stack)) stacks.push(stack);
    }
  }
  return stacks;
}

/** What a generic with these layers runs for a key, top first. */
export function entriesAt<M extends Member>(
  layers: readonly Layer<M>[],
  identity: unknown,
): readonly Entry<M>[] {
  return merged(stacksAt(layers, identity));
}

/** The stacks for every key in these layers, the nearest layer's first. */
export function stacksIn<M extends Member>(layers: readonly Layer<M>[]): Stack<M>[] {
  return layers.flatMap(({ stacks }) => Array.from(stacks.values()).flat());
}

/** The fields that have tags in these layers. */
export function fieldsIn(layers: readonly Layer[]): FieldName[] {
  const fields: FieldName[] = [];
  for (const { routes } of layers) {
    for (const route of routes.keys()) {
      if (isField(route) && !fields.includes(route)) fields.push(route);
    }
  }
  return fields;
}
