import type { Table } from "../ranking/table.js";
import type { Callable } from "../values/reflect.js";
import type { Registry } from "./registry.js";

/** What the parts of one generic share. */
export interface State {
  /** Its name in messages, which is never empty. */
  readonly name: string;
  readonly fallback: Callable | undefined;
  /** Its own table, then its parent's, and so on. */
  readonly tables: readonly [Table, ...Table[]];
  readonly registry: Registry;
}
