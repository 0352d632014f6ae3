import { expected, refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import { isStanding, mergePreferences, type Pair } from "../ranking/preferences.js";
import {
  entriesIn,
  type Entry,
  indexesOf,
  isInPlace,
  originOf,
  preferencesOf,
  type Registration,
  type Table,
} from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import type { Handlers } from "./handlers.js";
import { refuseCycle } from "./prefer.js";
import { checkRegisterOptions, prepare, type Stack } from "./register.js";
import { onAbort } from "./signal.js";
import type { State } from "./state.js";

/** The member by which a generic of this copy of the library shows what it holds. */
export const STATE = /* @__PURE__ */ Symbol();

function stateOf(where: string, plugIn: unknown, { subject }: State): State {
  const members = (typeof plugIn === "function" ? plugIn : {}) as {
    [STATE]?: State;
    exhaustive?: unknown;
  };
  const state = members[STATE];
  if (!state && members.exhaustive) {
    refuse(
      where,
      "the plug-in was made by another copy of singledispatch (try npm dedupe), or by its mini entry.",
    );
  }
  if (!state) expected(where, "a generic as the plug-in", plugIn);
  if (state.subject !== subject) {
    refuse(
      where,
      `the plug-in ${state.name} has another "on" or "by". Make it with extend(), or give both the very same one.`,
    );
  }
  return state;
}

/** Copies of the entries in these tables, by key, in the order in which the keys were registered. */
function stacksIn(tables: readonly Table[], name: string): Stack[] {
  const stacks = new Map<object, Entry[]>();
  for (const entry of entriesIn(tables)
    .filter(isInPlace)
    .sort((a, b) => a.order - b.order)) {
    ensure(stacks, entry.definition.identity, (): Entry[] => []).push(entry);
  }
  const copies = new Map<Registration, Registration>();
  const copyOf = (one: Registration): Registration =>
    ensure(copies, one, () => ({
      ...one,
      entries: [],
      origin: originOf(one),
      plugIn: one.plugIn ? `${one.plugIn}, through ${name}` : name,
    }));
  return Array.from(stacks.values(), (stack) =>
    stack
      .sort((a, b) => a.generation - b.generation || a.height - b.height)
      .map((entry) => ({ ...entry, registration: copyOf(entry.registration) })),
  );
}

const pairsOf = ({ tables }: State): Pair[] =>
  preferencesOf(indexesOf(tables)).pairs.filter(isStanding);

/** Registers a plug-in's handlers and preferences as they are now: all of them or none. */
export function usePlugIn(handlers: Handlers, given: unknown, options?: RegisterOptions): void {
  const { state } = handlers;
  const where = `${state.name}.use()`;
  const plugIn = stateOf(where, given, state);
  const checked = checkRegisterOptions(where, options);
  const { signal } = checked;
  const tables = plugIn.tables.filter((table) => !state.tables.includes(table));
  const stated = new Set(tables.flatMap(({ index }) => index.pairs));
  const offered = pairsOf(plugIn).filter((pair) => stated.has(pair));

  const addHandlers = prepare(handlers, stacksIn(tables, plugIn.name), checked);
  if (signal?.aborted) return;

  // These come after the factories, which may have stated preferences of their own.
  const held = pairsOf(state);
  const origins = new Set(held.map(originOf));
  const isAborted = signal && (() => signal.aborted);
  const pairs = offered
    .map((pair) => ({ ...pair, origin: originOf(pair), isAborted }))
    .filter(({ origin }) => !origins.has(origin));
  const joined = mergePreferences([held.concat(pairs)]);
  for (const { winner, loser } of pairs) {
    refuseCycle(`${state.name}.use(${plugIn.name})`, joined, [winner], [loser]);
  }

  addHandlers();
  if (!pairs.length) return;
  if (signal) onAbort(signal, () => handlers.prefer([]));
  handlers.prefer(pairs);
}
