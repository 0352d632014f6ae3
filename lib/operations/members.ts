// A set's operations, and the objects of handlers that name them.
import { refuse } from "../arguments.js";
import { readEntries, readTable } from "../generic/case-table.js";
import type { Core } from "../generic/core.js";
import type { Callable } from "../values/reflect.js";

/** The core of each operation, by the operation's name. */
export type Members = ReadonlyMap<PropertyKey, Core>;

/** A map with the same keys, and with what `change` makes of each value. */
export function mapValues<K, V, Changed>(
  map: ReadonlyMap<K, V>,
  change: (value: V, key: K) => Changed,
): Map<K, Changed> {
  return new Map(Array.from(map, ([key, value]) => [key, change(value, key)]));
}

/** Refuses a name that is no operation of a set. `owner` is what has the name, such as "the plug-in". */
export function checkName(where: string, members: Members, name: PropertyKey, owner: string): void {
  if (members.has(name)) return;
  const known = Array.from(members.keys(), String).join(", ");
  refuse(where, `${owner} has an unknown operation, "${String(name)}". The set has: ${known}.`);
}

/**
 * Reads what a call gives, and returns each operation's handlers by the name of their case. For a
 * table, `{ text: { print } }` gives `print` the case "text". For one object of handlers, `{ print }`,
 * the case has no name.
 */
export function handlersByOperation(
  where: string,
  members: Members,
  given: unknown,
  isTable: boolean,
): Map<PropertyKey, Map<unknown, Callable>> {
  const result = mapValues(members, () => new Map<unknown, Callable>());
  const cases = isTable ? readEntries(where, "a table of cases", given) : [[undefined, given]];
  for (const [caseName, handlers] of cases) {
    const owner = isTable ? `the case "${String(caseName)}"` : "the case";
    const what = `${owner} to be an object of handlers, by operation`;
    for (const [name, handler] of readTable(where, handlers, what)) {
      checkName(where, members, name, owner);
      result.get(name)!.set(caseName, handler);
    }
  }
  return result;
}
