import { ensure, NONE } from "../collections.js";
import type { Definition, Kind } from "../definitions/definition.js";
import { isAborted, Layer, stacksAt } from "../kernel/layer.js";
import type { Entry, Request, Stack } from "../kernel/record.js";
import { isAlike } from "../kernel/stacks.js";
import { mergePreferences, type Pair, type Preferences } from "./preferences.js";

/** What one call of `prefer` has stated, or one call of `use` has brought. */
export interface Stated {
  readonly pairs: readonly Pair[];
  readonly request: Request;
}

/** What the resolver reads of one generic, filed so that no look-up scans it all. */
export class Index {
  /** Stacks by kind and id. A key shares its list with the guards that refine it. */
  readonly kinds = new Map<Kind, Map<unknown, Stack<Definition>[]>>();
  /** The last result of `preferencesOf`, and the lists that it was merged from. */
  merged: { from: (readonly Stated[])[]; preferences: Preferences } | undefined = undefined;
  /**
   * Set once a search has asked a guard, which may change the generic. The search must finish with
   * the keys that it began with, so later changes go to a new index.
   */
  isPinned = false;

  constructor(
    stacks: readonly Stack<Definition>[],
    /** Replaced at each change, and never edited. */
    public stated: readonly Stated[] = NONE,
  ) {
    for (const stack of stacks) this.add(stack);
  }

  add(stack: Stack<Definition>): void {
    for (const [kind, id] of stack[0]!.member.filedUnder) {
      const ids = ensure(this.kinds, kind, () => new Map<unknown, Stack<Definition>[]>());
      ensure(ids, id, (): Stack<Definition>[] => []).push(stack);
    }
  }
}

let registered = 0;

/** A key's place in the order of registration: that of the earliest call that still has it. */
export function orderOf(stacks: readonly Stack[]): number {
  return stacks.reduce((first, [top]) => Math.min(first, top!.order!), Infinity);
}

/** A layer of the main entry, which also has preferences, and an index once the resolver needs one. */
export class Table extends Layer<Definition> {
  stated: readonly Stated[] = NONE;
  /** Whether the kernel's look-up can rank every key that it has had. */
  isDirect = true;
  readonly tags = new Map<unknown, object>();
  hasSignals = false;
  /** Whether this generic, which has no parent, or any of its descendants has been called. */
  isAtWork = false;
  private built: Index | undefined;
  registry: ReadonlyMap<unknown, unknown> | undefined;
  /** Told after each change to a key, with the stacks that the key had before. */
  onPut: ((member: Definition, before: readonly Stack<Definition>[]) => void) | undefined;

  get index(): Index {
    return (this.built ??= new Index(stacksIn([this]), this.stated));
  }

  override put(member: Definition, stacks: readonly Stack<Definition>[]): void {
    const { identity, isDirect, field, tag } = member;
    const before = this.stacks.get(identity) ?? NONE;
    // A call that is only repeated leaves its key where it was in the registry.
    const isOld = (one: Stack, at: number) => before[at]!.every((entry, i) => entry === one[i]);
    if (stacks.length === before.length && stacks.every(isOld)) return;
    // An index only grows, and is built anew once a key has lost anything.
    if (before.length || this.built?.isPinned) this.built = undefined;
    for (const stack of stacks) {
      // A guard that is replaced keeps its place among the others.
      const replaced = stack[0]!.request.replace ? stacksAt([this], identity) : NONE;
      for (const entry of stack) entry.order ??= Math.min(orderOf(replaced), registered++);
      this.hasSignals ||= !!stack[0]!.request.signal;
      this.built?.add(stack);
    }
    this.isDirect &&= !!isDirect && (field === undefined || field === (this.field ?? field));
    if (field !== undefined && stacks.length) this.tags.set(tag, identity);
    else this.tags.delete(tag);
    super.put(member, stacks);
    this.onPut?.(member, before);
  }

  /** A call that is only repeated takes the place of the earlier one, or repeating it would leak. */
  state(added: Stated): void {
    const isRepeated = ({ pairs, request }: Stated): boolean =>
      isAlike(request, added.request) && pairs.every((pair, at) => pair === added.pairs[at]);
    this.restate([...this.stated.filter((one) => !isRepeated(one)), added]);
  }

  override takeBack(isGone: (request: Request) => unknown): void {
    super.takeBack(isGone);
    if (this.stated.length) this.restate(this.stated.filter(({ request }) => !isGone(request)));
  }

  private restate(stated: readonly Stated[]): void {
    this.stated = stated;
    this.isDirect = false;
    if (this.built?.isPinned) this.built = undefined;
    else if (this.built) this.built.stated = stated;
  }
}

function stacksIn(tables: readonly Table[]): Stack<Definition>[] {
  return tables.flatMap(({ stacks }) => Array.from(stacks.values()).flat());
}

/** The keys that have a handler in these tables, once for each call that asks for them. */
export function definitionsIn(tables: readonly Table[]): Definition[] {
  return stacksIn(tables)
    .filter(([top]) => !isAborted(top!.request))
    .map(([top]) => top!.member);
}

export function indexesOf(tables: readonly Table[]): Index[] {
  return tables.map(({ index }) => index);
}

/** The preferences of the generic with these indexes, its own first, less those of some calls. */
export function preferencesOf(
  indexes: readonly Index[],
  isGone: (request: Request) => unknown,
): Preferences {
  const own = indexes[0]!;
  const isKept = ({ request }: Stated): boolean => !isGone(request);
  const from = indexes.map(({ stated }) => (stated.every(isKept) ? stated : stated.filter(isKept)));
  if (!own.merged?.from.every((stated, at) => stated === from[at])) {
    const pairs = from.map((stated) => stated.flatMap((one) => one.pairs));
    own.merged = { from, preferences: mergePreferences(pairs) };
  }
  return own.merged.preferences;
}

/** The table of a generic that has just these keys. Nothing is run, so no entry needs a handler. */
export function tableOf(members: readonly Definition[]): Table {
  const table = new Table();
  for (const member of members) table.put(member, [[{ member, request: {} } as Entry<Definition>]]);
  return table;
}
