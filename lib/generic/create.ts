// The kernel with the resolver, which ranks every kind of key, and with the hot path.
import { checkClass } from "../definitions/class.js";
import type { Definition } from "../definitions/definition.js";
import { checkPath } from "../definitions/fields.js";
import { membersOf } from "../definitions/union.js";
import { HotPath } from "../hot-path/hot-path.js";
import type { Outcome } from "../hot-path/plan.js";
import type { Blueprint } from "../kernel/blueprint.js";
import { createKernel } from "../kernel/kernel.js";
import { INSPECT } from "../kernel/keys.js";
import { isAborted, stacksAt } from "../kernel/layer.js";
import { type LookUp, lookUpIn } from "../kernel/look-up.js";
import type { Entry, Registration } from "../kernel/stacks.js";
import { tagged } from "../keys/tagged.js";
import { findCandidates, searchIn } from "../ranking/candidates.js";
import { choose, chooseAfter } from "../ranking/choose.js";
import { isTie, type Pool } from "../ranking/rules.js";
import { definitionsIn, indexesOf, Table } from "../ranking/table.js";
import type { Generic } from "../types/generic.js";
import { functionName, typeName } from "../values/describe.js";
import { type Ask, askValue, imagineInstance } from "../values/questions.js";
import { type Callable, safeToCall } from "../values/reflect.js";
import { explain } from "./explain.js";
import { ambiguity, duplicate, listKeys, mismatch, noHandler } from "./failures.js";
import { addBrought, addStated } from "./prefer.js";
import { registryOf } from "./registry.js";
import { HOLDER, stacksFrom } from "./use.js";

/** The library builds on generics of its own too. */
interface MainBlueprint extends Blueprint {
  /** Whether it keeps the dispatching function to itself. */
  readonly isInternal?: boolean;
  /** Wraps the dispatching function, as an adapter does. */
  readonly around?: (call: Callable) => Callable;
}

export function createGeneric(
  blueprint: MainBlueprint,
  ancestors: readonly Table[] = [],
): Generic<Callable> {
  const { fallback, isInternal, around } = blueprint;
  const subject =
    typeof blueprint.subject === "number" ? blueprint.subject : safeToCall(blueprint.subject);
  const table = new Table();
  const tables = [table, ...ancestors];
  const name = blueprint.name || "generic";
  const holder = { title: name, subject: blueprint.subject, layers: tables };
  let registry: ReadonlyMap<unknown, unknown> | undefined;

  const handlerIn = ([first]: Pool): Callable | undefined =>
    first ? handlerOf(first.stack[0]!) : fallback;

  function outcomeOf(group: Pool, isNext?: boolean): Outcome {
    if (isTie(group)) return { errorFor: (value) => ambiguity(name, group, typeName(value)) };
    const handler = handlerIn(group);
    return handler
      ? safeToCall(handler)
      : { errorFor: (value) => noHandler(name, tables, value, isNext) };
  }

  function resolve(ask: Ask, type: () => string): Callable | undefined {
    const group = choose(searchIn(tables)(ask), ask);
    if (isTie(group)) throw ambiguity(name, group, type());
    return handlerIn(group);
  }

  function nextAfter(
    factory: Registration,
    found: ReadonlyMap<unknown, Entry<Definition>>,
  ): Callable {
    const formerKeys = factory.members as Definition[];
    // A handler that has been removed still knows its place.
    const withFormer = (ask: Ask) => findCandidates(indexesOf(tables), ask, true, found);
    return new HotPath(subject, {
      tables,
      formerKeys,
      begin: () => searchIn(tables, true),
      decide(shortlist, ask) {
        const group =
          chooseAfter(factory, shortlist, ask) ?? chooseAfter(factory, withFormer(ask), ask);
        return group
          ? outcomeOf(group, true)
          : { errorFor: (value) => mismatch(name, formerKeys, value) };
      },
    }).call;
  }

  function newLookUp(): LookUp | false {
    const field = tables.find(({ tags }) => tags.size)?.field;
    return (
      tables.every((one) => one.isDirect && (!one.tags.size || one.field === field)) &&
      lookUpIn(
        tables,
        (entry) => safeToCall(handlerOf(entry)),
        fallback && safeToCall(fallback),
        field,
        (tag) => tables.find(({ tags }) => tags.has(tag))?.tags.get(tag),
      )
    );
  }

  const path = new HotPath(
    subject,
    {
      tables,
      begin: () => searchIn(tables),
      decide: (shortlist, ask) => outcomeOf(choose(shortlist, ask)),
    },
    !isInternal,
    newLookUp,
  );
  const generic = around?.(path.call) ?? path.call;
  const { handlerOf, changed } = createKernel<Definition>(generic, blueprint, holder, {
    membersOf,
    tagsOn(where, field) {
      const path = checkPath(where, field);
      return (tag) => membersOf(where, tagged(path, tag))[0]!;
    },
    stacksFrom: (where, plugIn, request) => stacksFrom(holder, where, plugIn, request),
    admit: (request) => addBrought(holder, request),
    clash(rival, entry): never {
      throw duplicate(holder, rival, entry);
    },
    nextAfter,
    child: (child) => createGeneric(child, tables),
    onChange: () => path.cache.refresh(),
  });

  Object.assign(generic, {
    unregister(key: unknown): boolean {
      const own = membersOf(`${name}.unregister()`, key).filter(
        ({ identity }) => stacksAt([table], identity).length,
      );
      for (const member of own) table.put(member, []);
      if (own.length) changed();
      return own.length > 0;
    },
    prefer(...keys: unknown[]): Callable {
      addStated(holder, keys);
      changed();
      return generic;
    },
    resolve: (value: unknown) => resolve(askValue(value), () => typeName(value)),
    dispatch: (type: Function) =>
      resolve(imagineInstance(checkClass(`${name}.dispatch()`, type)), () => functionName(type)),
    explain: (value: unknown) => explain(holder, fallback, value),
    [HOLDER]: holder,
    [INSPECT]: () => `[Generic ${name}: ${listKeys(definitionsIn(tables))}]`,
  });
  return Object.defineProperty(generic, "registry", {
    configurable: true,
    get() {
      // A signal may have been aborted without its listener being told.
      if (table.hasSignals) table.takeBack(isAborted);
      return (registry ??= registryOf(table, handlerOf));
    },
  }) as Generic<Callable>;
}
