import { type Definition, type Kind, NONE } from "../definitions/definition.js";
import { ensure } from "../collections.js";
import type { Question } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import { isStanding, mergePreferences, type Pair, type Preferences } from "./preferences.js";

/** One handler that has been registered, or one factory of handlers. */
export interface Registration {
  /** The handler or the factory. */
  readonly source: Callable;
  /** For a factory: checks what it has made, and returns the handlers by `caseName`. */
  readonly unpack?: ((made: unknown) => ReadonlyMap<unknown, Callable>) | undefined;
  /** One for each member of its key, kept after removal: a running handler may yet call `next`. */
  readonly entries: Entry[];
  /** For a copy that `use` has made: the first registration, and the plug-in that it came through. */
  readonly origin?: Registration;
  readonly plugIn?: string;
}

/** What a registration or a preference was first copied from, or else itself. */
export function originOf<Copy extends { readonly origin?: Copy }>(one: Copy): Copy {
  return one.origin ?? one;
}

/** A single key with its handler. */
export interface Entry {
  readonly definition: Definition;
  readonly registration: Registration;
  /** Which handler it has, where its factory makes a table of them. */
  readonly caseName: PropertyKey | undefined;
  /** The number of ancestors that its generic has. */
  readonly generation: number;
  /** How many entries for its key are under it in its table. Only a plug-in stacks them. */
  readonly height: number;
  /** When its key was registered. Only guards care. */
  readonly order: number;
  /** Whether the signal that it was registered with has been aborted. */
  readonly aborted: Aborted | undefined;
  removed: boolean;
}

/** A question that is about a signal, and so needs no value. */
export interface Aborted extends Question {
  readonly read: () => boolean;
}

/**
 * An abort removes an entry through a listener, but another listener may run first or keep that
 * one from running. So an entry that is still in its table may be gone all the same.
 */
export function isInPlace({ removed, aborted }: Entry): boolean {
  return !removed && !aborted?.read();
}

/** What the resolver reads of one generic, filed so that no look-up scans it all. */
export class Index {
  /** Entries by kind and id. A key shares its list with the guards that refine it. */
  readonly kinds = new Map<Kind, Map<unknown, Entry[]>>();
  /** Replaced at each change, and never edited. */
  pairs: readonly Pair[] = NONE;
  /** What `preferencesOf` last made of its pairs and its ancestors', and which those were. */
  merged: { from: (readonly Pair[])[]; preferences: Preferences } | undefined = undefined;
  /**
   * Set once a search has asked a guard halfway. The guard may change the generic, and the search
   * must finish as it began, so from then on a change goes to a copy.
   */
  isPinned = false;

  add(entry: Entry): void {
    for (const [kind, id] of entry.definition.filedUnder) {
      const ids = ensure(this.kinds, kind, () => new Map<unknown, Entry[]>());
      const list = ids.get(id);
      if (list) list.push(entry);
      else ids.set(id, [entry]);
    }
  }

  remove(entry: Entry): void {
    for (const [kind, id] of entry.definition.filedUnder) {
      const ids = this.kinds.get(kind)!;
      const list = ids.get(id)!;
      list.splice(list.indexOf(entry), 1);
      if (!list.length) ids.delete(id);
      if (!ids.size) this.kinds.delete(kind);
    }
  }
}

export function indexOf(entries: Iterable<Entry>): Index {
  const index = new Index();
  for (const entry of entries) index.add(entry);
  return index;
}

/** One generic's own entries and preferences. */
export class Table {
  /** By the identity of the key, lowest first. */
  readonly entries = new Map<object, readonly Entry[]>();
  index = new Index();
  /** The clock's reading at the last change. */
  changedAt = 0;

  at({ identity }: Definition): readonly Entry[] {
    return this.entries.get(identity) ?? NONE;
  }

  add(entry: Entry): void {
    this.editable().add(entry);
    this.entries.set(entry.definition.identity, [...this.at(entry.definition), entry]);
  }

  remove(entry: Entry): void {
    this.editable().remove(entry);
    const others = this.at(entry.definition).filter((one) => one !== entry);
    if (others.length) this.entries.set(entry.definition.identity, others);
    else this.entries.delete(entry.definition.identity);
    entry.removed = true;
  }

  /** Adds preferences, and drops those whose signal has been aborted. */
  prefer(pairs: readonly Pair[]): void {
    this.editable().pairs = this.index.pairs.filter(isStanding).concat(pairs);
  }

  private editable(): Index {
    const { isPinned, pairs } = this.index;
    if (isPinned) this.index = Object.assign(indexOf(entriesIn([this])), { pairs });
    return this.index;
  }
}

export function entriesIn(tables: readonly Table[]): Entry[] {
  return tables.flatMap(({ entries }) => Array.from(entries.values()).flat());
}

export function indexesOf(tables: readonly Table[]): Index[] {
  return tables.map(({ index }) => index);
}

/** The preferences that hold for the generic with these indexes, its own first. */
export function preferencesOf(indexes: readonly Index[]): Preferences {
  const own = indexes[0]!;
  const from = indexes.map(({ pairs }) => pairs);
  if (!own.merged?.from.every((pairs, at) => pairs === from[at])) {
    own.merged = { from, preferences: mergePreferences(from) };
  }
  return own.merged.preferences;
}
