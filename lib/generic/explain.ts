// The members that say what a call would do, and run no handler.
import { plugInName } from "../record/plug-ins.js";
import type { Entry } from "../record/record.js";
import { entryOf } from "../resolve/candidate.js";
import { choose, failsTests } from "../resolve/choose.js";
import { preferredOverAll, preferredOverAny } from "../resolve/preferences.js";
import { Ranking } from "../resolve/ranking.js";
import { tableOf } from "../resolve/resolver.js";
import { byLabel, isTie } from "../resolve/rules.js";
import { search } from "../resolve/search.js";
import type { Table } from "../resolve/table.js";
import { ambiguity } from "../resolve/ties.js";
import { keysIn, notesOn } from "../resolve/failures.js";
import type { Explanation, Step } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import { functionName, typeName } from "../values/describe.js";
import { type Ask, askValue, OTHER } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";
import type { Core } from "./core.js";

/** Gives the answers as a cache would, so that the table does not remember those that have no key. */
function filing({ choices }: Table, ask: Ask): Ask {
  return (question) => {
    const answer = ask(question);
    return (choices.get(question)?.has(answer) ?? true) ? answer : OTHER;
  };
}

/** The handler that a call would run for the value that `given` knows. */
export function handlerFor(core: Core, given: Ask, type: () => string): Callable | undefined {
  const table = tableOf(core.finder());
  const ask = filing(table, given);
  const group = choose(search(table, ask, "call"), ask);
  if (isTie(group)) throw ambiguity(core, group, type());
  return group[0] ? core.handlerOf(entryOf(group[0])) : core.blueprint.fallback;
}

export function explain(core: Core, value: unknown): Explanation {
  const { title, layer, layers, blueprint } = core;
  const table = tableOf(core.finder());
  const ask = filing(table, askValue(value));
  const shortlist = search(table, ask, "all");
  const ranking = new Ranking(shortlist).groups((one) => failsTests(one, ask));
  const groups = Array.from(ranking, ([group]) => group);
  const ranked = groups.flatMap(byLabel);
  const tied = groups[0] && isTie(groups[0]) ? groups[0].length : 0;
  const statusAt = (index: number): Step["status"] =>
    index < tied ? "tied" : index ? "shadowed" : "chosen";

  const isFirst = preferredOverAll(shortlist.preferences);
  const isLifted = preferredOverAny(
    shortlist.preferences,
    ranked.map(({ key }) => key),
  );
  const reasonOf = ({ origin, stack }: Entry, ...reasons: unknown[]): string =>
    [
      ...reasons,
      origin && `from the plug-in ${plugInName(origin)}`,
      stack.call.layer !== layer && "from a parent generic",
    ]
      .filter(Boolean)
      .join("; ");

  const steps = ranked.map((candidate, index): Step => {
    const { key } = candidate;
    const reason = reasonOf(
      entryOf(candidate),
      typeof key.reason === "string" ? key.reason : key.reason(value),
      key.guards.length && "the guard accepts it",
      (isFirst(key) || isLifted(key)) && "preferred",
    );
    return { key: key.held as Key, label: key.label, reason, status: statusAt(index) };
  });
  if (blueprint.fallback) {
    const status = statusAt(steps.length);
    steps.push({ key: undefined, label: "fallback", reason: "takes any value", status });
  }
  const wrappers = (core.finder().wrappers?.entries ?? []).map((entry): Step => {
    const reason = reasonOf(entry, "wraps every call");
    return { key: undefined, label: functionName(entry.factory!.wrap!), reason, status: "around" };
  });

  const all = [...wrappers, ...steps];
  const width = Math.max(...all.map(({ label }) => label.length));
  const lines = all.map(
    (step) => `${step.status.padEnd(8)}  ${step.label.padEnd(width)}  ${step.reason}`,
  );
  if (!steps.length) lines.push("no handler applies");
  const notes = notesOn(keysIn(layers), value);
  const text = `${title}(${typeName(value)}${notes && `, ${notes}`})\n  ${lines.join("\n  ")}`;
  return { steps: all, toString: () => text };
}
