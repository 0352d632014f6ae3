import { expected, isCallable, refuse } from "../arguments.js";
import { isPlain, linksFrom } from "../values/links.js";
import type { Callable } from "../values/reflect.js";

/** The own enumerable entries of a table of cases. */
export function readTable(where: string, table: unknown): [name: PropertyKey, handler: Callable][] {
  if (typeof table !== "object" || !table || Array.isArray(table)) {
    expected(where, "a table of handlers", table);
  }
  const entries: Record<PropertyKey, unknown> = { ...table };
  // `Reflect.ownKeys` would give the same, at several times the cost.
  const names = [...Object.keys(entries), ...Object.getOwnPropertySymbols(entries)];
  const cases = names.map((name): [PropertyKey, Callable] => {
    const handler = entries[name];
    if (!isCallable(handler)) {
      // An import cycle looks just like an entry that is meant to be absent.
      expected(
        where,
        `a function as the handler for "${String(name)}", or to leave it out`,
        handler,
      );
    }
    return [name, handler];
  });
  // A `Map`, or an instance with methods, has cases that would be lost without a word.
  if (!cases.length && !isPlain(linksFrom("object", Object.getPrototypeOf(table)))) {
    refuse(where, "the table is empty. Only its own entries count.");
  }
  return cases;
}

/** A table's names are text, so the text of a number or a boolean stands for that value too. */
export function tagsNamed(name: unknown): unknown[] {
  if (name === "true" || name === "false") return [name, name === "true"];
  if (typeof name === "string" && `${+name}` === name) return [name, +name];
  return [name];
}
