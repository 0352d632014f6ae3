import type { Definition } from "../definitions/definition.js";
import type { Entry } from "../kernel/stacks.js";
import { Table } from "../ranking/table.js";

/** The table of a generic that has just these keys. */
export function tableOf(members: readonly Definition[]): Table {
  const table = new Table();
  // Nothing is run, so no entry needs a handler.
  for (const member of members) table.put(member, [[{ member, request: {} } as Entry<Definition>]]);
  return table;
}
