import { ensure, NONE } from "../collections.js";
import type { Definition, Kind } from "../definitions/definition.js";
import type { Call, Stack } from "../kernel/record.js";
import { mergePreferences, type Preferences } from "./preferences.js";

/** What the resolver reads of one layer, filed so that no search scans it all. */
export class KeyIndex {
  /** Stacks by kind and id. A key shares its list with the guards that refine it. */
  readonly kinds = new Map<Kind, Map<unknown, Stack<Definition>[]>>();
  /** The calls that have preferences. The list is replaced at a change, and never edited. */
  private preferring: readonly Call[] = NONE;
  private withSignals: readonly Call[] = NONE;
  /** The last result of `preferencesOf`, and the calls that it was merged from. */
  remembered: { from: (readonly Call[])[]; preferences: Preferences } | undefined = undefined;
  /**
   * Set once a search has asked a guard, which may change the generic. The search must finish with
   * the keys that it began with, so later changes go to a new index.
   */
  isPinned = false;

  constructor(stacks: readonly Stack<Definition>[], preferring: readonly Call[]) {
    this.prefer(preferring);
    for (const stack of stacks) this.add(stack);
  }

  prefer(calls: readonly Call[]): void {
    this.preferring = calls;
    this.withSignals = calls.filter(({ signal }) => signal);
  }

  /** The calls that have preferences and are in force. Only one with a signal can fail to be. */
  callsInForce(isInForce: (call: Call) => boolean): readonly Call[] {
    return this.withSignals.every(isInForce) ? this.preferring : this.preferring.filter(isInForce);
  }

  add(stack: Stack<Definition>): void {
    for (const [kind, id] of stack.member.filedUnder) {
      const ids = ensure(this.kinds, kind, () => new Map<unknown, Stack<Definition>[]>());
      ensure(ids, id, (): Stack<Definition>[] => []).push(stack);
    }
  }
}

/** The preferences of the generic with these indexes, its own first. */
export function preferencesOf(
  indexes: readonly KeyIndex[],
  isInForce: (call: Call) => boolean,
): Preferences {
  const own = indexes[0]!;
  const from = indexes.map((index) => index.callsInForce(isInForce));
  if (!own.remembered?.from.every((calls, at) => calls === from[at])) {
    const stated = from.map((calls) => calls.flatMap(({ preferences }) => preferences));
    own.remembered = { from, preferences: mergePreferences(stated) };
  }
  return own.remembered.preferences;
}
