import { checkFunction, checkOptions } from "../arguments.js";
import { DuplicateHandlerError } from "../errors.js";
import { type Definition, NONE } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import type { Entry, Registration } from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import type { Handlers } from "./handlers.js";
import { erase, write } from "./registry.js";
import type { State } from "./state.js";

let registrations = 0;

function remove({ tables, registry }: State, entry: Entry): void {
  tables[0].remove(entry);
  erase(registry, entry.definition.key);
}

/** Adds a handler, or a factory of one, for all of a key or for none of it. Says whether it did. */
export function addHandler(
  state: State,
  handlers: Handlers,
  isFactory: boolean,
  key: unknown,
  given: unknown,
  options?: RegisterOptions,
): boolean {
  const { name, tables, registry } = state;
  const [table] = tables;
  const where = `${name}.${isFactory ? "registerWith" : "register"}()`;
  const members = membersOf(where, key);
  const source = checkFunction(where, isFactory ? "factory" : "handler", given);
  const { replace } = checkOptions(where, options, { replace: "boolean" });

  const needsEntry = (member: Definition): boolean => {
    const old = table.entries.get(member.identity)?.registration;
    if (old?.source === source && old.isFactory === isFactory) return false;
    if (!old || replace) return true;
    const message = `${name} already has a handler for ${member.label}. Pass { replace: true } to replace it, or override it in ${name}.extend().`;
    throw new DuplicateHandlerError(message, name, member.key as Key);
  };
  if (!members.filter(needsEntry).length) return false;

  // A factory is the user's code: it may throw, or register keys itself. So it runs before
  // anything changes, and the keys are checked again after it.
  const registration: Registration = { source, isFactory, entries: NONE };
  const handler = handlers.of(registration);
  const generation = tables.length - 1;
  registration.entries = members.filter(needsEntry).map((definition) => {
    const old = table.entries.get(definition.identity);
    const order = old?.order ?? registrations++;
    const entry = { definition, registration, generation, order, removed: false };
    if (old) remove(state, old);
    table.add(entry);
    write(registry, definition.key, handler);
    return entry;
  });
  return true;
}

/** Removes the generic's own handlers for a key. Says whether it had any. */
export function removeHandler(state: State, key: unknown): boolean {
  const members = membersOf(`${state.name}.unregister()`, key);
  const entries = members.flatMap(({ identity }) => state.tables[0].entries.get(identity) ?? []);
  for (const entry of entries) remove(state, entry);
  return entries.length > 0;
}
