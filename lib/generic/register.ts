import { checkFunction, checkOptions } from "../arguments.js";
import type { Definition } from "../definitions/definition.js";
import { membersOf } from "../definitions/union.js";
import { entriesIn, type Entry, isInPlace, originOf, type Registration } from "../ranking/table.js";
import type { RegisterOptions } from "../types/generic.js";
import { duplicate } from "./failures.js";
import type { Handlers } from "./handlers.js";
import { erase, write } from "./registry.js";
import { checkSignal, onAbort } from "./signal.js";

/** An entry that has been asked for. */
export type Request = Pick<Entry, "definition" | "registration" | "caseName">;

/** What is asked for under one key, lowest first. Only a plug-in has more than one. */
export type Stack = readonly Request[];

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
): Stack[] {
  return members.map((definition) => [{ definition, registration, caseName }]);
}

function remove(handlers: Handlers, entry: Entry): void {
  const { tables, registry } = handlers.state;
  tables[0].remove(entry);
  erase(registry, entry.definition.key);
  for (const left of tables[0].at(entry.definition)) {
    write(registry, left.definition.key, handlers.of(left));
  }
}

/** Removes those of these entries that are still in place. Says whether there were any. */
function removeAll(handlers: Handlers, entries: readonly Entry[]): boolean {
  const hadAny = entries.some(isInPlace);
  const present = entries.filter(({ removed }) => !removed);
  for (const entry of present) remove(handlers, entry);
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

/** What it takes to put a stack in place: the requests to add, and the entries to remove. */
function changeFor({ state }: Handlers, stack: Stack, replace?: boolean): [Stack, Entry[]] {
  const { definition, registration } = stack[stack.length - 1]!;
  const all = state.tables[0].at(definition);
  const own = all.filter(isInPlace);
  const isSame = ({ registration: a }: Request, { registration: b }: Request): boolean =>
    originOf(a) === originOf(b) ||
    (a === own[own.length - 1]?.registration && a.source === b.source && !a.unpack === !b.unpack);

  // A plug-in that an ancestor has used is here already.
  const present = registration.origin
    ? state.tables.flatMap((table) => table.at(definition).filter(isInPlace))
    : own;
  const added = stack.filter((request) => !present.some((entry) => isSame(entry, request)));
  const kept = own.filter((entry) => stack.some((request) => isSame(entry, request)));
  const rival = own.filter((entry) => !kept.includes(entry)).pop();
  if (added.length && rival && !replace) throw duplicate(state.name, rival, added[0]!);
  return [added, all.filter((entry) => !kept.includes(entry))];
}

/** Checks the requests, and may throw. Returns the function that adds them all. */
export function prepare(
  handlers: Handlers,
  stacks: readonly Stack[],
  { replace, signal }: RegisterOptions,
): () => void {
  const { tables, registry } = handlers.state;
  const [table] = tables;
  const check = () =>
    (signal?.aborted ? [] : stacks)
      .map((stack) => changeFor(handlers, stack, replace))
      .filter(([added]) => added.length);

  // A factory is the user's code: it may throw, or register keys itself. So it runs before
  // anything changes, and the keys are checked again after it.
  let changes = check();
  if (changes.some(([added]) => added.some(({ registration }) => registration.unpack))) {
    for (const [added] of changes) added.forEach((request) => handlers.of(request));
    changes = check();
  }

  return () => {
    if (!changes.length) return;
    const entries: Entry[] = [];
    const aborted = signal && onAbort(signal, () => removeAll(handlers, entries));
    if (signal) sweepOnRead(handlers);
    const generation = tables.length - 1;
    for (const [added, gone] of changes) {
      const order = table.at(added[0]!.definition).find(isInPlace)?.order ?? registrations++;
      for (const entry of gone) remove(handlers, entry);
      for (const request of added) {
        const { definition, registration, caseName } = request;
        const height = table.at(definition).reduce((_, under) => under.height + 1, 0);
        const entry = {
          definition,
          registration,
          caseName,
          generation,
          height,
          order,
          aborted,
          removed: false,
        };
        table.add(entry);
        write(registry, definition.key, handlers.of(request));
        registration.entries.push(entry);
        entries.push(entry);
      }
    }
    handlers.changed();
  };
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
  prepare(handlers, requests, checkRegisterOptions(where, options))();
}

/** Removes the generic's own handlers for a key. Says whether it had any. */
export function removeHandler(handlers: Handlers, key: unknown): boolean {
  const { name, tables } = handlers.state;
  const members = membersOf(`${name}.unregister()`, key);
  return removeAll(
    handlers,
    members.flatMap((member) => tables[0].at(member)),
  );
}
