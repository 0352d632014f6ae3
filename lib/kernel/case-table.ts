import { expected, isCallable, refuse } from "../arguments.js";
import { isPlain, linksFrom } from "../values/links.js";
import type { Callable } from "../values/reflect.js";

/** The own enumerable entries of a table of cases. */
export function readTable(where: string, table: unknown): Map<unknown, Callable> {
  if (typeof table !== "object" || !table || Array.isArray(table)) {
    expected(where, "a table of handlers", table);
  }
  const entries: Record<PropertyKey, unknown> = { ...table };
  const cases = new Map<unknown, Callable>();
  for (const name of Reflect.ownKeys(entries)) {
    const handler = entries[name];
    if (!isCallable(handler)) {
      // An import cycle looks just like an entry that is meant to be absent.
      expected(
        where,
        `a function as the handler for "${String(name)}", or to leave it out`,
        handler,
      );
    }
    cases.set(name, handler);
  }
  // A `Map`, or an instance with methods, has cases that would be lost without a word.
  if (!cases.size && !isPlain(linksFrom("object", Object.getPrototypeOf(table)))) {
    refuse(where, "the table is empty. Only its own entries count.");
  }
  return cases;
}

/** A table's names are text, so the text of a number or a boolean stands for that value too. */
export function tagsNamed(name: unknown): unknown[] {
  const value = name === "true" || (name !== "false" && typeof name === "string" && +name);
  return `${value}` === name ? [name, value] : [name];
}
