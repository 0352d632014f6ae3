import { refuse } from "../arguments.js";
import { membersOf } from "../definitions/union.js";
import {
  EVERYTHING,
  inherit,
  leads,
  type Preferences,
  withPreference,
} from "../ranking/preferences.js";
import type { State } from "./state.js";

/** The generic's own preferences with `prefer(a, b?)` added. Throws if that makes a cycle. */
export function addPreference({ name, tables }: State, keys: readonly unknown[]): Preferences {
  const where = `${name}.prefer()`;
  const winners = membersOf(where, keys[0]);
  // A `b` that is passed but undefined is refused like any such key, and not taken for
  // "everything".
  const losers =
    keys.length > 1 ? membersOf(where, keys[1]) : [{ identity: EVERYTHING, label: "everything" }];

  let own = tables[0].preferences;
  let all = inherit(tables.map((table) => table.preferences));
  const pairs = winners.flatMap((a) => losers.map((b) => [a, b] as const));
  for (const [a, b] of pairs) {
    own = withPreference(own, a.identity, b.identity);
    all = withPreference(all, a.identity, b.identity);
  }

  // A key that is preferred over everything may lose only to another such key.
  const isFirst = (key: object): boolean => !!all.get(key)?.includes(EVERYTHING);
  for (const [a, b] of pairs) {
    const contradicts =
      b.identity === EVERYTHING
        ? [...all].some(([key, others]) => others.includes(a.identity) && !isFirst(key))
        : isFirst(b.identity) && !isFirst(a.identity);
    if (contradicts || a.identity === b.identity || leads(all, [b.identity], [a.identity])) {
      refuse(where, `ranking ${a.label} ahead of ${b.label} would make a cycle of preferences.`);
    }
  }
  return own;
}
