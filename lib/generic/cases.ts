import { checkFunction } from "../arguments.js";
import { readTable, tagsNamed } from "../definitions/case-table.js";
import { checkPath } from "../definitions/fields.js";
import { membersOf } from "../definitions/union.js";
import { tagged } from "../keys/tagged.js";
import type { Registration } from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Handlers } from "./handlers.js";
import { checkRegisterOptions, prepare, requestsFor } from "./register.js";

/** Adds a handler for each entry of a table, or of the table that a factory makes: all or none. */
export function addCases(
  handlers: Handlers,
  field: unknown,
  given: unknown,
  options?: RegisterOptions,
): void {
  const where = `${handlers.state.name}.registerCases()`;
  const path = checkPath(where, field);
  const checked = checkRegisterOptions(where, options);
  const unpack = (table: unknown) => readTable(where, table);

  // A factory's cases are one registration, because they share one `next`.
  const factory: Registration | undefined =
    typeof given === "function"
      ? { source: checkFunction(where, "factory", given), unpack, entries: [] }
      : undefined;
  if (factory && checked.signal?.aborted) return;
  const cases = factory ? handlers.madeBy(factory) : unpack(given);

  const requests = Array.from(cases as Map<PropertyKey, Callable>).flatMap(([name, source]) => {
    const members = membersOf(where, tagged(path, ...tagsNamed(name)));
    return requestsFor(members, factory ?? { source, entries: [] }, factory && name);
  });
  prepare(handlers, requests, checked)();
}
