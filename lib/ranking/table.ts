import { ensure } from "../ensure.js";
import { type Definition, type Kind, NONE } from "../definitions/definition.js";
import type { Callable } from "../values/reflect.js";
import { mergePreferences, type Pair, type Preferences } from "./preferences.js";

/** One call of `register` or `registerWith`. */
export interface Registration {
  /** The handler, or for `registerWith` the function that makes it. */
  readonly source: Callable;
  readonly isFactory: boolean;
  /** One for each member of its key, kept after removal: a running handler may yet call `next`. */
  entries: readonly Entry[];
}

/** A single key with its handler. */
export interface Entry {
  readonly definition: Definition;
  readonly registration: Registration;
  /** The number of ancestors that its generic has. */
  readonly generation: number;
  /** When its key was registered. Only guards care. */
  readonly order: number;
  removed: boolean;
}

/** One generic's own entries and preferences, filed so that no look-up scans them all. */
export class Table {
  /** By the identity of the key. */
  readonly entries = new Map<object, Entry>();
  /** By kind and id. A key shares its list with the guards that refine it. */
  readonly kinds = new Map<Kind, Map<unknown, Entry[]>>();
  /** It only grows, so its length tells whether it has changed. */
  pairs: readonly Pair[] = NONE;
  /** What `preferencesOf` last made of its pairs and its ancestors', and how many they were. */
  merged: { count: number; preferences: Preferences } | undefined = undefined;
  /** The clock's reading at the last change. */
  changedAt = 0;

  add(entry: Entry): void {
    this.entries.set(entry.definition.identity, entry);
    for (const [kind, id] of entry.definition.filedUnder) {
      const ids = ensure(this.kinds, kind, () => new Map<unknown, Entry[]>());
      const list = ids.get(id);
      if (list) list.push(entry);
      else ids.set(id, [entry]);
    }
  }

  remove(entry: Entry): void {
    entry.removed = true;
    this.entries.delete(entry.definition.identity);
    for (const [kind, id] of entry.definition.filedUnder) {
      const ids = this.kinds.get(kind)!;
      const list = ids.get(id)!;
      list.splice(list.indexOf(entry), 1);
      if (!list.length) ids.delete(id);
      if (!ids.size) this.kinds.delete(kind);
    }
  }
}

/** The preferences that hold for the generic with these tables, its own first. */
export function preferencesOf(tables: readonly Table[]): Preferences {
  const own = tables[0]!;
  const count = tables.reduce((sum, { pairs }) => sum + pairs.length, 0);
  if (own.merged?.count !== count) {
    own.merged = { count, preferences: mergePreferences(tables.map(({ pairs }) => pairs)) };
  }
  return own.merged.preferences;
}
