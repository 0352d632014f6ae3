import { findCandidates } from "../ranking/candidates.js";
import { byLabel, isTie, rankOrder } from "../ranking/choose.js";
import { isPreferred, isPreferredOverAll } from "../ranking/preferences.js";
import type { Explanation, Step } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { askValue } from "../values/questions.js";
import type { State } from "./state.js";

export function explain({ name, tables, fallback }: State, value: unknown): Explanation {
  const ask = askValue(value);
  const shortlist = findCandidates(tables, ask, true);
  const groups = [...rankOrder(shortlist, ask)];
  const ranked = groups.flatMap(byLabel);
  const tied = groups[0] && isTie(groups[0]) ? groups[0].length : 0;
  const statusAt = (index: number): Step["status"] =>
    index < tied ? "tied" : index ? "shadowed" : "chosen";

  const steps = ranked.map(({ definition, reason, generation }, index): Step => {
    const preferred =
      isPreferredOverAll(shortlist.preferences, definition) ||
      ranked.some((other) => isPreferred(shortlist.preferences, definition, other.definition));
    const reasons = [
      reason,
      definition.guards.length && "the guard accepts it",
      preferred && "preferred",
      generation < tables.length - 1 && "from a parent generic",
    ];
    const { key, label } = definition;
    return {
      key: key as Key,
      label,
      reason: reasons.filter(Boolean).join("; "),
      status: statusAt(index),
    };
  });
  if (fallback) {
    steps.push({
      key: undefined,
      label: "fallback",
      reason: "takes any value",
      status: statusAt(steps.length),
    });
  }

  const width = Math.max(...steps.map(({ label }) => label.length));
  const lines = steps.map(
    (step) => `  ${step.status.padEnd(8)}  ${step.label.padEnd(width)}  ${step.reason}`,
  );
  const text = `${name}(${typeName(value)})\n${lines.join("\n") || "  no handler applies"}`;
  return { steps, toString: () => text };
}
