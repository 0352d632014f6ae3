import { unique } from "../collections.js";
import type { Subject } from "../hot-path/plan.js";
import { entriesIn, type Entry, isInPlace, type Table } from "../ranking/table.js";
import type { Callable } from "../values/reflect.js";
import type { Registry } from "./registry.js";

/** What the parts of one generic share. */
export interface State {
  /** Its name in messages, which is never empty. */
  readonly name: string;
  readonly subject: Subject;
  readonly fallback: Callable | undefined;
  /** Its own table, then its parent's, and so on. */
  readonly tables: readonly [Table, ...Table[]];
  readonly registry: Registry;
}

const MAX_LISTED = 12;

/** A generic's entries, inherited ones too. */
export function entriesOf({ tables }: State): Entry[] {
  return entriesIn(tables).filter(isInPlace);
}

/** The labels of these entries' keys, cut short if they are many. */
export function listKeys(entries: readonly Entry[]): string {
  const labels = unique(entries.map(({ definition }) => definition.label));
  const rest = labels.splice(MAX_LISTED).length;
  return (labels.join(", ") || "none") + (rest ? ` and ${rest} more` : "");
}
