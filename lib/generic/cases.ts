import { checkFunction, expected, refuse } from "../arguments.js";
import { checkPath } from "../definitions/fields.js";
import { membersOf } from "../definitions/union.js";
import { tagged } from "../keys/tagged.js";
import type { Registration } from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import { show } from "../values/describe.js";
import type { Callable } from "../values/reflect.js";
import type { Handlers } from "./handlers.js";
import { checkRegisterOptions, prepare, requestsFor } from "./register.js";

/** The own enumerable entries of a table of cases. */
function readTable(where: string, table: unknown): Map<PropertyKey, Callable> {
  if (typeof table !== "object" || !table || Array.isArray(table)) {
    expected(where, "a table of handlers", table);
  }
  const entries: Record<PropertyKey, unknown> = Object.assign(Object.create(null), table);
  const names = Reflect.ownKeys(entries);
  if (!names.length) refuse(where, "the table is empty. Only its own entries count.");
  return new Map(
    names.map((name) => [name, checkFunction(where, `handler for ${show(name)}`, entries[name])]),
  );
}

/** A table's names are text, so the text of a number stands for that number too. */
function tagsNamed(name: PropertyKey): unknown[] {
  return typeof name === "string" && `${+name}` === name ? [name, +name] : [name];
}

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
