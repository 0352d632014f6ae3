import { unique } from "../collections.js";
import type { Definition } from "../definitions/definition.js";
import { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
import { ifCatchAll, ifReloaded, whyNoNext } from "../kernel/advice.js";
import type { Run } from "../kernel/factories.js";
import type { Entry, Origin } from "../kernel/record.js";
import { AmbiguousDispatchError } from "../errors/main.js";
import { kindsIn } from "../ranking/candidates.js";
import { byLabel, type Pool } from "../ranking/rules.js";
import { definitionsIn, indexesOf, type MainLayer } from "../ranking/main-layer.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { builtInName } from "../values/realms.js";
import { safely, twoCopiesAmong, typeInWords } from "../values/remarks.js";

const MAX_LISTED = 12;

/** The labels of these keys, cut short if they are many. */
export function listKeys(keys: readonly Definition[]): string {
  const labels = unique(keys.map(({ label }) => label));
  const rest = labels.splice(MAX_LISTED).length;
  return (labels.join(", ") || "none") + (rest ? ` and ${rest} more` : "");
}

export function noHandler(
  name: string,
  layers: readonly MainLayer[],
  value: unknown,
  isNext?: boolean,
): NoHandlerError {
  const keys = definitionsIn(layers);
  const notes = kindsIn(indexesOf(layers)).flatMap(
    (kind) => safely(() => kind.note?.(value as never), "") || [],
  );
  const tags = notes.length ? ` (${unique(notes).join(", ")})` : "";
  const namesake = twoCopiesAmong(
    value,
    keys.flatMap(({ prototype }) => prototype ?? []),
  );
  const catchAll = ifCatchAll(keys.map(({ tagged }) => tagged?.value));
  const [type, words] = [typeName(value), typeInWords(value)];
  return new NoHandlerError(
    `${name} has no ${isNext ? "next " : ""}handler for ${words}${tags}. ` +
      `Its keys: ${listKeys(keys)}. ${namesake}${catchAll}` +
      `Add one with ${name}.register(${words === type ? "key" : `boxed(${type})`}, handler).`,
    name,
    type,
  );
}

function adviceOnTie(name: string, labels: readonly string[], isMethod: boolean): string {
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
    `Settle it with ${name}.prefer(${first}, ${others.length > 1 ? `[${others.join(", ")}]` : others[0]}) ` +
    `or another order, naming first the key that should win, or register a more specific key.`
  );
}

export function ambiguity(
  name: string,
  tied: Pool,
  type: string,
  isMethod = false,
): AmbiguousDispatchError {
  const keys = byLabel(tied).map(({ definition }) => definition);
  const labels = keys.map(({ label }) => label);
  const advice = adviceOnTie(name, labels, isMethod);
  return new AmbiguousDispatchError(
    `${name} cannot choose a handler for ${type}: ${labels[0]} ties with ${labels.slice(1).join(", ")}. ${advice}`,
    name,
    type,
    keys.map(({ key }) => key as Key),
  );
}

/** The plug-in that an entry began in, and those that it has come through since. */
export function plugInName({ title, earlier }: Origin): string {
  return earlier ? `${plugInName(earlier)}, through ${title}` : title;
}

export function duplicate(
  name: string,
  { stack: { member: old }, origin: had }: Entry<Definition>,
  { stack, origin }: Entry<Definition>,
): DuplicateHandlerError {
  const { key, label, prototype } = stack.member;
  // A child's handler may call `next`, so `replace`, which removes the parent's, is bad advice.
  const isChild = !had && stack.isFromChild;
  const advice = isChild ? "Override" : "Pass { replace: true } to replace it, or override";
  const message =
    key !== old.key && !builtInName(prototype)
      ? `${name} already has a handler for another constructor, ${old.label}, that shares its prototype with ${label}. ` +
        `Their instances cannot be told apart by class. Use a guard, such as when(${label}, (value) => value.constructor === ${label}).`
      : `${name} already has a handler for ${label}${had ? `, from the plug-in ${plugInName(had)}` : ""}. ` +
        `${advice} it in ${name}.extend()${origin ? `.use(${origin.title})` : ""}.` +
        (isChild ? "" : ifReloaded(stack.call));
  return new DuplicateHandlerError(
    origin ? `Cannot use the plug-in ${plugInName(origin)}: ${message}` : message,
    name,
    key as Key,
  );
}

export function mismatch(name: string, run: Run<Definition>, value: unknown): TypeError {
  const keys = listKeys(run.factory.members);
  return new TypeError(`${name}: ${whyNoNext(run.handlers, typeInWords(value), keys)}`);
}
