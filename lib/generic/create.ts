// The kernel with the resolver, which ranks every kind of key, and with the hot path.
import { checkClass } from "../definitions/class.js";
import type { Definition } from "../definitions/definition.js";
import { checkPath } from "../definitions/fields.js";
import { membersOf } from "../definitions/union.js";
import { HotPath } from "../hot-path/hot-path.js";
import type { Outcome } from "../hot-path/plan.js";
import type { Blueprint } from "../kernel/blueprint.js";
import { createKernel, type Parts } from "../kernel/kernel.js";
import { INSPECT } from "../kernel/keys.js";
import { stacksAt } from "../kernel/layer.js";
import { type LookUp, lookUpIn } from "../kernel/look-up.js";
import { tagsOn } from "../keys/tagged.js";
import { findCandidates, searchIn, type Shortlist } from "../ranking/candidates.js";
import { choose, chooseAfter } from "../ranking/choose.js";
import { isTie, type Pool } from "../ranking/rules.js";
import { definitionsIn, indexesOf, Table } from "../ranking/table.js";
import type { Generic } from "../types/generic.js";
import { functionName, typeName } from "../values/describe.js";
import { type Ask, askValue, imagineInstance } from "../values/questions.js";
import { type Callable, safeToCall, withSignature } from "../values/reflect.js";
import { explain } from "./explain.js";
import { ambiguity, duplicate, listKeys, mismatch, noHandler } from "./failures.js";
import { addBrought, addStated } from "./prefer.js";
import { registryOf } from "./registry.js";
import { HOLDER, holderOf, stacksFrom } from "./use.js";

/** The library builds on generics of its own too. */
interface MainBlueprint extends Blueprint {
  /** Whether only the library calls it, so that it needs no private copy of the caller. */
  readonly isInternal?: boolean;
  /** Wraps the dispatching function, as an adapter does. */
  readonly around?: (call: Callable) => Callable;
}

/** All generics share this getter. One for each would triple the cost of a short-lived child. */
const REGISTRY = {
  configurable: true,
  get(this: Record<symbol, { registry(): unknown }>): unknown {
    return this[HOLDER]!.registry();
  },
};

export function createGeneric(
  blueprint: MainBlueprint,
  ancestors: readonly Table[] = [],
): Generic<Callable> {
  const { fallback, isInternal, around } = blueprint;
  const subject =
    typeof blueprint.subject === "number" ? blueprint.subject : safeToCall(blueprint.subject);
  const table = new Table();
  const tables = [table, ...ancestors];
  const root = tables[ancestors.length]!;
  const name = blueprint.name || "generic";
  const holder = {
    title: name,
    subject: blueprint.subject,
    layers: tables,
    registry: () => registryOf(table, handlerOf),
  };

  const handlerIn = ([first]: Pool): Callable | undefined =>
    first ? handlerOf(first.stack[0]!) : fallback;

  const outcomeOf = (group: Pool, isNext?: boolean): Outcome => {
    if (isTie(group)) return { errorFor: (value) => ambiguity(name, group, typeName(value)) };
    const handler = handlerIn(group);
    return handler
      ? safeToCall(handler)
      : { errorFor: (value) => noHandler(name, tables, value, isNext) };
  };

  const resolve = (ask: Ask, type: () => string): Callable | undefined => {
    const group = choose(searchIn(tables)(ask), ask);
    if (isTie(group)) throw ambiguity(name, group, type());
    return handlerIn(group);
  };

  const nextAfter: Parts<Definition>["nextAfter"] = (factory, found) => {
    const formerKeys = factory.members as Definition[];
    const errorFor = (value: unknown): Error => mismatch(name, formerKeys, value);
    const decide = (shortlist: Shortlist, ask: Ask): Outcome => {
      // A removed handler may still call `next`, which goes on from the rank that it had.
      const group =
        chooseAfter(factory, shortlist, ask) ??
        chooseAfter(factory, findCandidates(indexesOf(tables), ask, true, found), ask);
      return group ? outcomeOf(group, true) : { errorFor };
    };
    return new HotPath({ name: "next", subject, tables, formerKeys, needsAll: true, decide }).call;
  };

  const newLookUp = (): LookUp | false => {
    root.isAtWork = true;
    const field = tables.find(({ tags }) => tags.size)?.field;
    if (tables.some((one) => !one.isDirect || (one.tags.size && one.field !== field))) return false;
    const [lookUp, reset] = lookUpIn(
      tables,
      (entry) => safeToCall(handlerOf(entry)),
      fallback && safeToCall(fallback),
      (tag) => tables.find(({ tags }) => tags.has(tag))?.tags.get(tag),
    );
    reset(field);
    return lookUp;
  };

  const path = new HotPath({
    name: blueprint.name,
    subject,
    // A child that is made after its family's first call is likely to serve just one request.
    isHeld: !isInternal && !root.isAtWork,
    tables,
    newLookUp,
    decide: (shortlist, ask) => outcomeOf(choose(shortlist, ask)),
  });
  const generic = around?.(path.call) ?? path.call;
  const { handlerOf, changed } = createKernel<Definition>(generic, blueprint, holder, {
    membersOf,
    tagsOn(where, field) {
      const { keyFor } = tagsOn(checkPath(where, field));
      return (tag) => membersOf(where, keyFor([tag]))[0]!;
    },
    stacksFrom: (where, plugIn, request) => stacksFrom(holder, where, plugIn, request),
    admit: (request, plugIn) => addBrought(holder, request, holderOf(plugIn)),
    clash(rival, entry, plugIn): never {
      throw duplicate(holder, rival, entry, holderOf(plugIn));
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
    prefer: (...keys: unknown[]): Callable => (addStated(holder, keys), changed(), generic),
    resolve: (value: unknown) => resolve(askValue(value), () => typeName(value)),
    dispatch: (type: Function) =>
      resolve(imagineInstance(checkClass(`${name}.dispatch()`, type)), () => functionName(type)),
    explain: (value: unknown) => explain(holder, fallback, value),
  });
  // In the literal above, these two computed names would add a fifth to the cost of `extend`.
  const hidden = generic as object as Record<symbol, unknown>;
  hidden[HOLDER] = holder;
  // Assigned straight to a member, V8 would take this closure for a long-lived one, and every
  // short-lived child would then outlive its first collection.
  const inspect = (): string => `[Generic ${name}: ${listKeys(definitionsIn(tables))}]`;
  hidden[INSPECT] = inspect;
  Object.defineProperty(generic, "registry", REGISTRY);
  return withSignature(generic, blueprint) as Generic<Callable>;
}
