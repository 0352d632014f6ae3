import { expected, isCallable, refuse } from "../arguments.js";
import { typeName } from "../values/describe.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf, PLAIN } from "../values/links.js";
import { type Callable, MAX_DEPTH, ownValue } from "../values/reflect.js";

/** A `Map`, or an instance with methods, has entries that would be lost without a word. */
function checkInstance(where: string, table: object, entries: number): void {
  const { links, classes } = ancestryOf(table);
  if (classes.includes(PLAIN)) return;
  const problem = `Only its own entries count, and this ${typeName(table)}`;
  if (!entries) refuse(where, `the table is empty. ${problem} has none.`);
  for (const { prototype, depth } of links) {
    const isLost = (name: PropertyKey): boolean =>
      name !== "constructor" &&
      !Object.hasOwn(table, name) &&
      typeof ownValue(prototype!, name) === "function";
    const lost =
      prototype && depth < MAX_DEPTH ? Reflect.ownKeys(prototype).find(isLost) : undefined;
    if (lost === undefined) continue;
    refuse(
      where,
      `the table has methods. ${problem} would lose ${String(lost)}. Write an object literal, or make that a field.`,
    );
  }
}

/** The own enumerable entries of an object. `what` is what it should be, such as "a table of handlers". */
export function readEntries(where: string, what: string, table: unknown): [PropertyKey, unknown][] {
  if (typeof table !== "object" || !table || Array.isArray(table)) expected(where, what, table);
  const own: Record<PropertyKey, unknown> = { ...table };
  // `Reflect.ownKeys` would give the same, at several times the cost.
  const names = [...Object.keys(own), ...Object.getOwnPropertySymbols(own)];
  if (Object.getPrototypeOf(table) !== OBJECT) checkInstance(where, table, names.length);
  return names.map((name) => [name, own[name]]);
}

/** The entries of a table of handlers. */
export function readTable(
  where: string,
  table: unknown,
  what = "a table of handlers",
): [name: PropertyKey, handler: Callable][] {
  const entries = readEntries(where, what, table);
  for (const [name, handler] of entries) {
    if (isCallable(handler)) continue;
    // An import cycle looks just like an entry that is meant to be absent.
    expected(where, `a function as the handler for "${String(name)}", or to leave it out`, handler);
  }
  return entries as [PropertyKey, Callable][];
}

/** A table's names are text, so the text of a number or a boolean stands for that value too. */
export function tagsNamed(name: unknown): unknown[] {
  if (name === "true" || name === "false") return [name, name === "true"];
  if (typeof name === "string" && `${+name}` === name) return [name, +name];
  return [name];
}
