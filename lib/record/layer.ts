import { ensure, NONE } from "../collections.js";
import type { Key, Kind } from "../keys/key.js";
import type { Resolver } from "../resolve/finder.js";
import type { Dependency, Watcher } from "./changes.js";
import { merge } from "./merge.js";
import { Pile } from "./pile.js";
import { type Call, type Entry, nextSerial, type Stack } from "./record.js";
import type { Subscriber } from "./signals.js";

/** What a layer knows of its generic. */
export interface Owner {
  /** Its name in messages, which is never empty. */
  readonly title: string;
  afterChange(added: readonly Stack[], removed: readonly Stack[]): void;
}

/** Where a key is filed. */
export type Site = Pick<Key, "kind" | "answer">;

/** The record of one generic's own calls, filed by key. A child has its ancestors' layers too. */
export class Layer implements Dependency {
  readonly serial = nextSerial();
  /** The root's layer first, and this one last. */
  readonly line: readonly Layer[];
  /** By the kind of a key and its answer. No pile here is empty. */
  readonly filed = new Map<Kind, Map<unknown, Pile>>();
  byId?: Map<string | undefined, Call>;
  subscriber?: Subscriber;
  changedAt = 0;
  watchers?: Watcher;

  constructor(
    readonly owner: Owner,
    ancestors: readonly Layer[],
    /** The resolver, once an entry point, a key or a plug-in has brought it. */
    public resolver: Resolver | undefined,
  ) {
    // A spread would leave room for sixteen more in every generic.
    this.line = ancestors.concat(this);
  }

  pileOf({ kind, answer }: Site): Pile | undefined {
    return this.filed.get(kind)?.get(answer);
  }

  add(stack: Stack): void {
    const { kind, answer, resolver } = stack.key;
    ensure(ensure(this.filed, kind, newPiles), answer, newPile).add(stack);
    this.resolver ??= resolver;
  }

  delete(stack: Stack): void {
    const { kind, answer } = stack.key;
    const piles = this.filed.get(kind);
    const pile = piles?.get(answer);
    pile?.delete(stack);
    if (!pile?.isEmpty()) return;
    piles!.delete(answer);
    if (!piles!.size) this.filed.delete(kind);
  }

  /** Its stacks of these kinds, hidden ones too, in the order of their registration. */
  stacks(kinds = kindsIn([this])): Stack[] {
    return kinds
      .flatMap((kind) => Array.from(this.filed.get(kind)?.values() ?? NONE))
      .flatMap((pile) => pile.stacks())
      .sort((a, b) => a.serial - b.serial);
  }
}

const newPile = (): Pile => new Pile();
const newPiles = (): Map<unknown, Pile> => new Map();

/** The stacks that count for a key in these layers, lowest first. */
export function stacksAt(layers: readonly Layer[], site: Site): Stack[] {
  const stacks: Stack[] = [];
  for (const layer of layers) {
    const pile = layer.pileOf(site);
    if (pile) for (const stack of pile.inForce()) stacks.push(stack);
  }
  return stacks;
}

/** What a generic with these layers runs for a key, top first. */
export function entriesAt(layers: readonly Layer[], kind: Kind, answer: unknown): readonly Entry[] {
  return merge(stacksAt(layers, { kind, answer }));
}

/** The kinds that have keys in these layers. */
export function kindsIn(layers: readonly Layer[]): Kind[] {
  const kinds: Kind[] = [];
  for (const { filed } of layers) {
    for (const kind of filed.keys()) if (!kinds.includes(kind)) kinds.push(kind);
  }
  return kinds;
}

/** The answers that keys of this kind are filed under in these layers. */
export function answersIn(layers: readonly Layer[], kind: Kind): unknown[] {
  const answers = new Set();
  for (const { filed } of layers) filed.get(kind)?.forEach((_pile, answer) => answers.add(answer));
  return Array.from(answers);
}
