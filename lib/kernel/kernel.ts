import { checkFunction, checkOptions, refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import type { GenericOptions, RegisterOptions } from "../types/generic.js";
import { type Callable, type Reference, weakly } from "../values/reflect.js";
import type { Blueprint } from "./blueprint.js";
import { readTable, tagsNamed } from "./case-table.js";
import { recordChange } from "./changes.js";
import type { Member } from "./keys.js";
import { isAborted, type Layer } from "./layer.js";
import { joined } from "./plug-ins.js";
import { checkRegisterOptions, onAbort } from "./signals.js";
import type { Entry, Holder, Registration, Request, Stack, Unpack } from "./record.js";
import { merged } from "./stacks.js";

/** What an entry point adds to the kernel: its keys, its way to find a handler, and its messages. */
export interface Parts<M extends Member> {
  membersOf(where: string, key: unknown): readonly M[];
  /** Checks a table's field, and returns the maker of the key for each of its tags. */
  tagsOn(where: string, field: unknown): (tag: unknown) => M;
  /** Checks a plug-in, and returns the stacks that it brings. */
  stacksFrom(where: string, plugIn: unknown, request: Request): Stack<M>[];
  /** Adds what else a plug-in brings, or throws. Nothing that comes after it can fail. */
  admit?(request: Request, plugIn: unknown): void;
  clash(rival: Entry<M>, entry: Entry<M>, plugIn: unknown): never;
  /** Makes a factory's `next`. `found` has, by key, the entry that each of its handlers ran for. */
  nextAfter(factory: Registration, found: ReadonlyMap<unknown, Entry<M>>): Callable;
  child(blueprint: Blueprint): Callable;
  onChange(): void;
}

/** A factory's handlers by case name, and the `found` that its `next` was given. */
type Made<M extends Member> = [handlers: Map<unknown, Callable>, found: Map<unknown, Entry<M>>];

/** Gives a generic the members that both entry points have, which record its calls in its layer. */
export function createKernel<M extends Member>(
  generic: Callable,
  blueprint: Blueprint,
  { title, layers }: Holder<Layer<M>>,
  parts: Parts<M>,
): { handlerOf(entry: Entry<M>): Callable; changed(): void } {
  const layer = layers[0]!;
  /** What each factory has made for this generic. A child makes its own, with its own `self`. */
  let made: WeakMap<Registration, Made<M>> | undefined;
  let ids: Set<unknown> | undefined;
  let listener: Reference<() => void> | undefined;

  const madeBy = (factory: Registration): Made<M> =>
    ensure((made ??= new WeakMap()), factory, () => {
      const { source } = factory;
      const found = new Map<unknown, Entry<M>>();
      const result = source({ self: generic, next: parts.nextAfter(factory, found) });
      return [(factory.unpack as Unpack)(result), found];
    });

  /** An entry's handler, as the user gave it or as its factory made it for this generic. */
  const handlerOf = (entry: Entry<M>): Callable => {
    const { registration, member, caseName } = entry;
    if (!registration.unpack) return registration.source;
    const [handlers, found] = madeBy(registration);
    found.set(member.identity, entry);
    return (
      handlers.get(caseName) ??
      refuse(title, `a factory left out the case "${String(caseName)}" when it ran again.`)
    );
  };

  /** To be called after each change to the generic's own layer. */
  const changed = (): void => {
    recordChange(layer);
    parts.onChange();
  };

  const dropAborted = (): void => {
    layer.takeBack(isAborted);
    changed();
  };

  /** Records a call with the stacks that it asks for. If anything throws, nothing has changed. */
  const record = (
    method: string,
    options: RegisterOptions | undefined,
    stacksFor: (where: string, request: Request) => Stack<M>[],
    plugIn?: unknown,
  ): Callable => {
    const where = `${title}.${method}()`;
    const { id, signal, replace } = checkRegisterOptions(where, options);
    const request = { id, signal, replace, depth: layers.length };
    const wanted = stacksFor(where, request);
    const check = () =>
      isAborted(request)
        ? []
        : wanted.map((stack) =>
            joined(layers, stack, (rival) => parts.clash(rival, stack[0]!, plugIn)),
          );

    // A factory is the user's code: it may throw, or register keys itself. So it runs before
    // anything changes, and the keys are checked again after it.
    for (const stacks of check()) merged(stacks).forEach(handlerOf);
    const changes = check();
    if (signal) onAbort(signal, (listener ??= weakly(dropAborted)));
    parts.admit?.(request, plugIn);

    if (ids?.has(id)) layer.takeBack((other) => other.id === id && other !== request);
    if (id !== undefined) (ids ??= new Set()).add(id);
    for (const stacks of changes) layer.put(stacks[0]![0]!.member, stacks);
    changed();
    return generic;
  };

  const registering =
    (isFactory: boolean) => (key: unknown, given: unknown, options?: RegisterOptions) =>
      record(isFactory ? "registerWith" : "register", options, (where, request) => {
        const members = parts.membersOf(where, key);
        const registration: Registration = {
          source: checkFunction(where, isFactory ? "factory" : "handler", given),
          unpack:
            isFactory &&
            ((one) => new Map().set(undefined, checkFunction(where, "factory's result", one))),
          members,
        };
        return members.map((member) => [{ member, registration, request }]);
      });

  const registerCases = (field: unknown, given: unknown, options?: RegisterOptions) =>
    record("registerCases", options, (where, request) => {
      const memberFor = parts.tagsOn(where, field);
      const unpack = (table: unknown) => readTable(where, table);
      const members: M[] = [];
      const stacks: Stack<M>[] = [];
      // A factory's cases are one registration, because they share one `next`.
      const factory = typeof given === "function" && {
        source: checkFunction(where, "factory", given),
        unpack,
        members,
      };
      if (factory && isAborted(request)) return stacks;
      (factory ? madeBy(factory)[0] : unpack(given)).forEach((source, caseName) => {
        const registration = factory || { source, unpack: factory, members };
        for (const member of tagsNamed(caseName).map(memberFor)) {
          members.push(member);
          stacks.push([{ member, registration, request, caseName }]);
        }
      });
      return stacks;
    });

  Object.assign(generic, {
    register: registering(false),
    registerWith: registering(true),
    registerCases,
    use: (plugIn: unknown, options?: RegisterOptions) =>
      record("use", options, (where, request) => parts.stacksFrom(where, plugIn, request), plugIn),
    extend: (options?: GenericOptions) =>
      parts.child({
        ...blueprint,
        name: checkOptions(`${title}.extend()`, options, { name: "string" }).name ?? blueprint.name,
      }),
    exhaustive: () => generic,
  });
  return { handlerOf, changed };
}
