// The message for keys that share the best rank.
import { AmbiguousDispatchError } from "../errors/main.js";
import type { Key } from "../types/keys.js";
import type { Host } from "./finder.js";
import { byLabel, type Pool } from "./rules.js";

function adviceOnTie({ title, blueprint: { isMethod } }: Host, labels: readonly string[]): string {
  const namesake = labels.find((label, index) => label === labels[index + 1]);
  if (namesake) {
    const question = `Two different keys are named ${namesake}: was its module reloaded, or loaded twice?`;
    return isMethod
      ? question
      : `${question} Unregister one of this error's candidates, or register with an { id }, which takes the earlier call back.`;
  }
  // A dispatching method has no `prefer`.
  if (isMethod) return `Settle it with an overload for allOf(${labels.join(", ")}).`;
  const [first, ...others] = labels;
  return (
    `Settle it with ${title}.prefer(${first}, ${others.length > 1 ? `[${others.join(", ")}]` : others[0]}) ` +
    `or another order, naming first the key that should win, or register a more specific key.`
  );
}

export function ambiguity(host: Host, tied: Pool, type: string): AmbiguousDispatchError {
  const keys = byLabel(tied).map(({ key }) => key);
  const labels = keys.map(({ label }) => label);
  return new AmbiguousDispatchError(
    `${host.title} cannot choose a handler for ${type}: ${labels[0]} ties with ${labels.slice(1).join(", ")}. ${adviceOnTie(host, labels)}`,
    host.title,
    type,
    keys.map(({ held }) => held as Key),
  );
}
