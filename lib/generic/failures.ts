import { unique } from "../collections.js";
import { AmbiguousDispatchError, DuplicateHandlerError, NoHandlerError } from "../errors.js";
import { kindsIn } from "../ranking/candidates.js";
import { byLabel, type Pool } from "../ranking/rules.js";
import { type Entry, indexesOf } from "../ranking/table.js";
import type { Key } from "../types/keys.js";
import { className, safely, twoCopies, typeInWords, typeName } from "../values/describe.js";
import { builtInName, identityOf } from "../values/realms.js";
import { entriesOf, listKeys, type State } from "./state.js";

export function noHandler(state: State, value: unknown, isNext: boolean): NoHandlerError {
  const { name, tables } = state;
  const entries = entriesOf(state);
  const notes = kindsIn(indexesOf(tables)).flatMap(
    (kind) => safely(() => kind.note?.(value as never), "") || [],
  );
  const tags = notes.length ? ` (${unique(notes).join(", ")})` : "";
  const classes = entries.flatMap(({ definition }) => definition.prototype ?? []);
  const names = safely(() => classes.map(className), []);
  const namesake = twoCopies(value, new Set(classes.map(identityOf)), new Set(names));
  const [type, words] = [typeName(value), typeInWords(value)];
  return new NoHandlerError(
    `${name} has no ${isNext ? "next " : ""}handler for ${words}${tags}. ` +
      `Its keys: ${listKeys(entries)}. ${namesake}` +
      `Add one with ${name}.register(${words === type ? "key" : `boxed(${type})`}, handler).`,
    name,
    type,
  );
}

export function ambiguity(name: string, tied: Pool, type: string): AmbiguousDispatchError {
  const keys = byLabel(tied).map(({ definition }) => definition);
  const [first, ...others] = keys.map(({ label }) => label);
  const rest = others.join(", ");
  const namesake = keys.find(({ label }, index) => label === keys[index + 1]?.label);
  const advice = namesake
    ? `Two different keys are named ${namesake.label}: was its module reloaded, or loaded twice? ` +
      `Unregister one of this error's candidates, or register with a { signal } that a reload aborts.`
    : `Settle it with ${name}.prefer(${first}, ${others.length > 1 ? `[${rest}]` : rest}) ` +
      `or another order, naming first the key that should win, or register a more specific key.`;
  return new AmbiguousDispatchError(
    `${name} cannot choose a handler for ${type}: ${first} ties with ${rest}. ${advice}`,
    name,
    type,
    keys.map(({ key }) => key as Key),
  );
}

type Filed = Pick<Entry, "definition" | "registration">;

export function duplicate(name: string, first: Filed, second: Filed): DuplicateHandlerError {
  const old = first.definition;
  const { key, label, prototype } = second.definition;
  const [had, plugIn] = [first.registration.plugIn, second.registration.plugIn];
  const isTwin = key !== old.key && !builtInName(prototype);
  const message = isTwin
    ? `${name} already has a handler for another constructor, ${old.label}, that shares its prototype with ${label}. ` +
      `Their instances cannot be told apart by class. Use a guard, such as when(${label}, (value) => value.constructor === ${label}).`
    : `${name} already has a handler for ${label}${had ? `, from the plug-in ${had}` : ""}. ` +
      `Pass { replace: true } to replace it, or override it in ${name}.extend().`;
  return new DuplicateHandlerError(
    plugIn ? `Cannot use the plug-in ${plugIn}: ${message}` : message,
    name,
    key as Key,
  );
}

export function mismatch(name: string, entries: readonly Entry[], value: unknown): TypeError {
  return new TypeError(
    `${name}: next() was given ${typeInWords(value)}, which ${listKeys(entries)} does not match. ` +
      `To dispatch another value, call self().`,
  );
}
