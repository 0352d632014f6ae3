import { AmbiguousDispatchError, NoHandlerError } from "../errors.js";
import { type Candidate, kindsIn } from "../ranking/candidates.js";
import { byLabel } from "../ranking/rules.js";
import type { Key } from "../types/keys.js";
import { className, safely, twoCopies, typeName } from "../values/describe.js";
import { identityOf } from "../values/realms.js";
import type { State } from "./state.js";

const MAX_LISTED = 12;

export function noHandler(
  { name, tables }: State,
  value: unknown,
  isNext: boolean,
): NoHandlerError {
  const type = typeName(value);
  const keys = tables.flatMap((table) =>
    [...table.entries.values()].map((entry) => entry.definition),
  );
  const labels = [...new Set(keys.map((key) => key.label))];
  const rest = labels.splice(MAX_LISTED).length;
  const notes = kindsIn(tables).flatMap(
    (kind) => safely(() => kind.note?.(value as never), "") || [],
  );
  const classes = keys.flatMap(({ prototype }) => prototype ?? []);
  const names = safely(() => classes.map(className), []);
  const namesake = twoCopies(value, new Set(classes.map(identityOf)), new Set(names));
  return new NoHandlerError(
    `${name} has no ${isNext ? "next " : ""}handler for ${type}${notes.length ? ` (${notes.join(", ")})` : ""}. ` +
      `Its keys: ${labels.join(", ") || "none"}${rest ? ` and ${rest} more` : ""}. ${namesake}` +
      `Add one with ${name}.register(key, handler).`,
    name,
    type,
  );
}

export function ambiguity(
  name: string,
  tied: readonly Candidate[],
  type: string,
): AmbiguousDispatchError {
  const keys = byLabel(tied).map(({ definition }) => definition);
  const [first, ...others] = keys.map(({ label }) => label);
  const rest = others.join(", ");
  return new AmbiguousDispatchError(
    `${name} cannot choose a handler for ${type}: ${first} ties with ${rest}. ` +
      `Settle it with ${name}.prefer(${first}, ${others.length > 1 ? `[${rest}]` : rest}), ` +
      `or register a more specific key.`,
    name,
    type,
    keys.map(({ key }) => key as Key),
  );
}
