import { checkFunction, expected, refuse } from "../arguments.js";
import { show } from "../values/describe.js";
import type { Callable } from "../values/reflect.js";

/** The own enumerable entries of a table of cases. */
export function readTable(where: string, table: unknown): Map<PropertyKey, Callable> {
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
export function tagsNamed(name: PropertyKey): unknown[] {
  return typeof name === "string" && `${+name}` === name ? [name, +name] : [name];
}
