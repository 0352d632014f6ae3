import type { Definition } from "../definitions/definition.js";
import { type Entry, Table } from "../ranking/table.js";

/** The table of a generic that has just these keys. */
export function tableOf(members: readonly Definition[]): Table {
  const table = new Table();
  // Nothing is run, so no entry needs a handler.
  members.forEach((definition, order) => table.add({ definition, order } as Entry));
  return table;
}
