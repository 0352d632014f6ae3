// A call on a set makes one call on each operation, and all of them are recorded or none.
import { checkOptions, expected, refuse } from "../arguments.js";
import { readEntries } from "../generic/case-table.js";
import { type Core, coreOf, record } from "../generic/core.js";
import {
  listOfPlugIns,
  toRegister,
  toRegisterCases,
  toRegisterWith,
  toUse,
  toWrap,
} from "../generic/calls.js";
import type { Call } from "../record/record.js";
import type { Generic, GenericOptions, RegisterOptions } from "../types/generic.js";
import type { Key } from "../types/keys.js";
import type { MakeOperations } from "../types/operations/set.js";
import type { Callable } from "../values/reflect.js";
import { type SelfOf, shareFactory } from "./factories.js";
import { checkRenaming, type Family, familyOfChildren } from "./family.js";
import { checkName, handlersByOperation, mapValues, type Members } from "./members.js";
import { companions, pairOperations } from "./plug-ins.js";

const METHODS = /^(register(With|Cases)?|use|around|extend|exhaustive|prefer|unregister)$/;

/** What is behind each set that a user holds. */
const behind = new WeakMap<object, OperationSet>();

const selfOf: SelfOf = (family, others) => {
  const { members, held } = family;
  if (others) {
    return new OperationSet(family, new Map([...Array.from(members), ...Array.from(others)])).held;
  }
  // One generic that uses operations gains a sibling for each new one.
  const isWhole = held && behind.get(held)!.members.size === members.size;
  return isWhole ? held : (family.held = new OperationSet(family, new Map(members)).held);
};

class OperationSet {
  /** The object that the user holds. */
  readonly held: object;

  constructor(
    readonly family: Family,
    readonly members: Members,
  ) {
    const held = (this.held = Object.fromEntries(mapValues(members, ({ generic }) => generic)));
    behind.set(held, this);
    for (const [name, value] of Object.entries(this.methods())) {
      Object.defineProperty(held, name, { value });
    }
  }

  private calls(toCall: (core: Core, name: PropertyKey) => Call): Call[] {
    return Array.from(mapValues(this.members, toCall).values());
  }

  private recordAll(toCall: (core: Core, name: PropertyKey) => Call): object {
    record(this.calls(toCall));
    return this.held;
  }

  private plugInOf(where: string, given: unknown): Members {
    const plugIn = behind.get(given as object);
    if (!plugIn && coreOf(given)) {
      refuse(where, "the plug-in is one generic. Give a set, or use it in one operation.");
    }
    if (!plugIn) expected(where, "a set of operations from this copy of singledispatch", given);
    for (const name of plugIn.members.keys()) {
      checkName(where, this.members, name, `the plug-in ${plugIn.family.title}`);
    }
    return plugIn.members;
  }

  /** None of them needs a `this`. An operation that a call leaves out gets an empty one, for its `id`. */
  private methods(): object {
    const { members, family } = this;
    const { title } = family;
    const cores = Array.from(members.values());
    const shared = {
      register: (key: unknown, given: unknown, options?: RegisterOptions) => {
        const where = `${title}.register()`;
        cores[0]!.engine.keysOf(where, key);
        const handlers = handlersByOperation(where, members, given, false);
        return this.recordAll((core, name) => {
          const handler = handlers.get(name)!.get(undefined);
          return handler ? toRegister(core, key, handler, options) : toUse(core, [], options);
        });
      },
      registerWith: (key: unknown, given: unknown, options?: RegisterOptions) => {
        const factories = shareFactory(`${title}.registerWith()`, members, given, false, selfOf);
        return this.recordAll((core, name) => {
          const factory = factories.get(name)!;
          const call = toRegisterWith(core, key, given, options, factory);
          // Only a run shows which operations the factory has a handler for.
          if (!call.signal?.aborted && !core.runOf(factory).finish().size) call.stacks.clear();
          return call;
        });
      },
      registerCases: (field: unknown, given: unknown, options?: RegisterOptions) => {
        const where = `${title}.registerCases()`;
        if (typeof given === "function") {
          const factories = shareFactory(where, members, given, true, selfOf);
          return this.recordAll((core, name) =>
            toRegisterCases(core, field, given, options, factories.get(name)),
          );
        }
        const tables = handlersByOperation(where, members, given, true);
        return this.recordAll((core, name) =>
          toRegisterCases(core, field, Object.fromEntries(tables.get(name)!), options),
        );
      },
      use: (given: unknown, options?: RegisterOptions) => {
        const plugIns = listOfPlugIns(given).map((one) => this.plugInOf(`${title}.use()`, one));
        const calls = this.calls((core, name) =>
          toUse(
            core,
            plugIns.flatMap((plugIn) => plugIn.get(name)?.generic ?? []),
            options,
          ),
        );
        pairOperations(family, calls);
        record(calls);
        return this.held;
      },
      around: (wrap: unknown, options?: RegisterOptions) =>
        this.recordAll((core, name) => toWrap(core, wrap, options, name)),
      extend: (options?: GenericOptions) => {
        const { name } = checkOptions(`${title}.extend()`, options, { name: "string" });
        return setOfChildren(members, name || title, !!name);
      },
      exhaustive: () => this.held,
    };
    if (!cores.every(({ engine }) => engine.toPrefer)) return shared;

    return {
      ...shared,
      prefer: (...keys: unknown[]) =>
        this.recordAll(({ engine, layer }) => engine.toPrefer!(layer, keys)),
      unregister(key: Key): boolean {
        // A bad key is refused by the first, before anything has changed.
        return (
          cores.filter(({ generic }) => (generic as Generic<Callable>).unregister(key)).length > 0
        );
      },
    };
  }
}

/** A set of a child of each generic. In a set that is named `money`, the operation `print` is `money.print`. */
function setOfChildren(parents: Members, title: string, isNamed: boolean): object {
  const family = familyOfChildren(parents, title, (parent, operation) => {
    const { blueprint } = parent;
    const name = isNamed ? `${title}.${String(operation)}` : blueprint.name || String(operation);
    const isAsItWas = name === blueprint.name && blueprint.isOperation && !blueprint.isInternal;
    const child = parent.child(
      isAsItWas ? undefined : { name, isOperation: true, isInternal: false },
    );
    child.companions = companions;
    return child;
  });
  return (family.held = new OperationSet(family, family.members).held);
}

/**
 * Makes a set of operations: a child of each of these generics, which take their cases together. A
 * call on the set does to each operation what it does to a generic, to all of them or to none.
 *
 * @example
 * const shapes = operations({ area: singledispatch<Area>(), name: singledispatch<Name>() })
 *   .register(Circle, { area: ({ radius }) => 3 * radius ** 2, name: () => "circle" });
 */
export const operations = ((generics: unknown): object => {
  const where = "operations()";
  const given = new Map(readEntries(where, "an object of generics", generics));
  const parents = mapValues(given, (generic, name) => {
    const label = `"${String(name)}"`;
    if (METHODS.test(String(name))) refuse(where, `${label} is a method of a set. Rename it.`);
    const wanted = `a generic from this copy of singledispatch as ${label}`;
    return coreOf(generic) ?? expected(where, wanted, generic);
  });
  if (!parents.size) refuse(where, "there is no operation. Give at least one generic.");
  checkRenaming(where, parents);
  return setOfChildren(parents, "operations", false);
}) as MakeOperations;
