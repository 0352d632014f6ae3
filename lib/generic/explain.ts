import { findCandidates } from "../ranking/candidates.js";
import { rankOrder } from "../ranking/choose.js";
import { preferredOverAll, preferredOverAny } from "../ranking/preferences.js";
import { byLabel, isTie } from "../ranking/rules.js";
import { indexesOf, type Table } from "../ranking/table.js";
import type { Explanation, Step } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { askValue } from "../values/questions.js";
import type { Holder } from "../kernel/record.js";

export function explain(
  { title, layers }: Holder<Table>,
  fallback: unknown,
  value: unknown,
): Explanation {
  const ask = askValue(value);
  const shortlist = findCandidates(indexesOf(layers), ask, true);
  const groups = Array.from(rankOrder(shortlist, ask));
  const ranked = groups.flatMap(byLabel);
  const tied = groups[0] && isTie(groups[0]) ? groups[0].length : 0;
  const statusAt = (index: number): Step["status"] =>
    index < tied ? "tied" : index ? "shadowed" : "chosen";

  const isFirst = preferredOverAll(shortlist.preferences);
  const isLifted = preferredOverAny(
    shortlist.preferences,
    ranked.map(({ definition }) => definition),
  );

  const steps = ranked.map(({ definition, stack: [entry], reason }, index): Step => {
    const reasons = [
      reason,
      definition.guards.length && "the guard accepts it",
      (isFirst(definition) || isLifted(definition)) && "preferred",
      entry!.plugIn && `from the plug-in ${entry!.plugIn}`,
      entry!.request.depth < layers.length && "from a parent generic",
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
  const text = `${title}(${typeName(value)})\n${lines.join("\n") || "  no handler applies"}`;
  return { steps, toString: () => text };
}
