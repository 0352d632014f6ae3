import type { Definition } from "../definitions/definition.js";
import type { Kernel } from "../kernel/kernel.js";
import { entryOf, searchIn } from "../ranking/candidates.js";
import { failsTests } from "../ranking/choose.js";
import type { MainLayer } from "../ranking/main-layer.js";
import { preferredOverAll, preferredOverAny } from "../ranking/preferences.js";
import { Ranking } from "../ranking/ranking.js";
import { byLabel, isTie } from "../ranking/rules.js";
import type { Explanation, Step } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { askValue } from "../values/questions.js";
import { plugInName } from "./failures.js";

export function explain(
  { title, layers, blueprint }: Kernel<Definition, MainLayer>,
  value: unknown,
): Explanation {
  const ask = askValue(value);
  const shortlist = searchIn(layers, true)(ask);
  const ranking = new Ranking(shortlist).groups((one) => failsTests(one, ask));
  const groups = Array.from(ranking, ([group]) => group);
  const ranked = groups.flatMap(byLabel);
  const tied = groups[0] && isTie(groups[0]) ? groups[0].length : 0;
  const statusAt = (index: number): Step["status"] =>
    index < tied ? "tied" : index ? "shadowed" : "chosen";

  const isFirst = preferredOverAll(shortlist.preferences);
  const isLifted = preferredOverAny(
    shortlist.preferences,
    ranked.map(({ definition }) => definition),
  );

  const steps = ranked.map((candidate, index): Step => {
    const { definition, reason } = candidate;
    const { origin, stack } = entryOf(candidate);
    const reasons = [
      reason,
      definition.guards.length && "the guard accepts it",
      (isFirst(definition) || isLifted(definition)) && "preferred",
      origin && `from the plug-in ${plugInName(origin)}`,
      stack.call.depth < layers.length && "from a parent generic",
    ];
    const { key, label } = definition;
    return {
      key: key as Key,
      label,
      reason: reasons.filter(Boolean).join("; "),
      status: statusAt(index),
    };
  });
  if (blueprint.fallback) {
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
