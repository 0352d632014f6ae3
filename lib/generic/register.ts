import { checkFunction, checkOptions } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { entriesIn, type Entry, isInPlace, type Registration } from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import { duplicate } from "./failures.js";
import type { Handlers } from "./handlers.js";
import { erase, write } from "./registry.js";
import { checkSignal, onAbort } from "./signal.js";
import type { State } from "./state.js";

/** An entry that has been asked for. */
export type Request = Pick<Entry, "definition" | "registration" | "caseName">;

let registrations = 0;

export function checkRegisterOptions(where: string, options?: RegisterOptions): RegisterOptions {
  const checked = checkOptions(where, options, { replace: "boolean", signal: "any" });
  checkSignal(where, checked.signal);
  return checked;
}

export function requestsFor(
  members: readonly Definition[],
  registration: Registration,
  caseName?: PropertyKey,
): Request[] {
  return members.map((definition) => ({ definition, registration, caseName }));
}

function remove({ tables, registry }: State, entry: Entry): void {
  tables[0].remove(entry);
  erase(registry, entry.definition.key);
}

/** Removes those of these entries that are still in place. Says whether there were any. */
function removeAll(handlers: Handlers, entries: readonly Entry[]): boolean {
  const hadAny = entries.some(isInPlace);
  const present = entries.filter(({ removed }) => !removed);
  for (const entry of present) remove(handlers.state, entry);
  if (present.length) handlers.changed();
  return hadAny;
}

/**
 * Makes `registry` first remove the entries whose signal has been aborted without its listener
 * being told. Only a generic with signals gets this, because an accessor is slow to make.
 */
function sweepOnRead(handlers: Handlers): void {
  const { tables, registry } = handlers.state;
  const aborted = (): Entry[] => entriesIn([tables[0]]).filter((entry) => !isInPlace(entry));
  Reflect.defineProperty(handlers.self(), "registry", {
    get: () => (removeAll(handlers, aborted()), registry),
  });
}

/** Adds all of the requested entries, or throws and adds none. */
export function addAll(
  handlers: Handlers,
  requests: readonly Request[],
  { replace, signal }: RegisterOptions,
): void {
  const { name, tables, registry } = handlers.state;
  const [table] = tables;
  const isNeeded = ({ definition, registration }: Request): boolean => {
    if (signal?.aborted) return false;
    const old = table.entries.get(definition.identity);
    if (!old || !isInPlace(old)) return true;
    const { source, unpack } = old.registration;
    if (source === registration.source && !unpack === !registration.unpack) return false;
    if (replace) return true;
    throw duplicate(name, old.definition, definition);
  };

  // A factory is the user's code: it may throw, or register keys itself. So it runs before
  // anything changes, and the keys are checked again after it.
  let needed = requests.filter(isNeeded);
  if (needed[0]?.registration.unpack) {
    handlers.of(needed[0]);
    needed = requests.filter(isNeeded);
  }
  if (!needed.length) return;

  const entries: Entry[] = [];
  const aborted = signal && onAbort(signal, () => removeAll(handlers, entries));
  if (signal) sweepOnRead(handlers);
  const generation = tables.length - 1;
  for (const request of needed) {
    const { definition, registration, caseName } = request;
    const handler = handlers.of(request);
    const old = table.entries.get(definition.identity);
    const order = old && isInPlace(old) ? old.order : registrations++;
    const entry = {
      definition,
      registration,
      caseName,
      generation,
      order,
      aborted,
      removed: false,
    };
    if (old) remove(handlers.state, old);
    table.add(entry);
    write(registry, definition.key, handler);
    registration.entries.push(entry);
    entries.push(entry);
  }
  handlers.changed();
}

/** Adds a handler, or a factory of one, for all of a key or for none of it. */
export function addHandler(
  handlers: Handlers,
  isFactory: boolean,
  key: unknown,
  given: unknown,
  options?: RegisterOptions,
): void {
  const where = `${handlers.state.name}.${isFactory ? "registerWith" : "register"}()`;
  const members = membersOf(where, key);
  const source = checkFunction(where, isFactory ? "factory" : "handler", given);
  const unpack = isFactory
    ? (made: unknown) => new Map([[undefined, checkFunction(where, "factory's result", made)]])
    : undefined;
  const requests = requestsFor(members, { source, unpack, entries: [] });
  addAll(handlers, requests, checkRegisterOptions(where, options));
}

/** Removes the generic's own handlers for a key. Says whether it had any. */
export function removeHandler(handlers: Handlers, key: unknown): boolean {
  const { name, tables } = handlers.state;
  const members = membersOf(`${name}.unregister()`, key);
  return removeAll(
    handlers,
    members.flatMap(({ identity }) => tables[0].entries.get(identity) ?? []),
  );
}
