// The kernel with nothing but its own look-up. A tag is its own identity.
import { expected, refuse } from "../arguments.js";
import { unique } from "../collections.js";
import { DuplicateHandlerError, NoHandlerError } from "../errors/shared.js";
import { type Blueprint, blueprintOf } from "../kernel/blueprint.js";
import { clock, isStale } from "../kernel/changes.js";
import { createKernel } from "../kernel/kernel.js";
import { flatten, type Member, NULL, Nullish, PlainObject } from "../kernel/keys.js";
import { Layer, stackAt } from "../kernel/layer.js";
import { identitiesOf, type LookUp, lookUpIn } from "../kernel/look-up.js";
import { stacksBrought } from "../kernel/plug-ins.js";
import type { Entry, Holder, Registration } from "../kernel/record.js";
import { withFormer } from "../kernel/stacks.js";
import type { SingleDispatch } from "../types/create.js";
import type { Key } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import { hasOwnHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { type Callable, isObject, withSignature } from "../values/reflect.js";

/** The hidden member through which `use` reads a plug-in. Another copy of the library has its own. */
const HOLDER: unique symbol = /* @__PURE__ */ Symbol();
type Shown = { [HOLDER]?: Holder<Layer> };
const holderOf = (given: unknown) => (given as Shown | undefined)?.[HOLDER];

function needsMain(where: string, what: string): never {
  refuse(where, `${what} needs the main entry. Import from "singledispatch".`);
}

function define(where: string, key: unknown): Member {
  if (key === null || key === Nullish || key === PlainObject) return { key, identity: key ?? NULL };
  const prototype = prototypeAsKey(key);
  if (!prototype || hasOwnHook(key as Function, prototype)) {
    needsMain(where, `the key ${typeName(key)}`);
  }
  return { key, identity: identityOf(prototype) };
}

/** An object is never a tag here: it could be mistaken for the identity of a class. */
const identityOfTag = (tag: unknown): unknown => (isObject(tag) ? undefined : tag);

function createMini(blueprint: Blueprint, ancestors: readonly Layer[]): Callable {
  "use strict";
  const { subject: on, fallback } = blueprint as Blueprint & { subject: number };
  const layers = [new Layer(), ...ancestors];
  const title = blueprint.name || "generic";
  const holder = { title, subject: on, layers };
  let checkedAt = -1;
  const toRun = (entry: Entry): Callable => handlerOf(entry);
  const [lookUp, reset] = lookUpIn(layers, toRun, fallback, identityOfTag);

  /** The one field of its tags and of those in `others`. A parent may bring a second at any time. */
  const fieldWith = (others: readonly Layer[], found?: PropertyKey): PropertyKey | undefined => {
    for (const layer of others.concat(layers)) {
      found ??= layer.field;
      if (found !== (layer.field ?? found)) needsMain(title, "a second field");
    }
    return found;
  };

  /** The caller of the generic, or of a `next`. Being a method, it is not mistaken for a class. */
  const callerOf = (find: LookUp): Callable =>
    ({
      [blueprint.name](this: unknown, first: unknown): unknown {
        if (checkedAt !== clock.now) {
          if (isStale(layers, checkedAt)) reset(fieldWith([]));
          checkedAt = clock.now;
        }
        const value = on ? arguments[on] : first;
        return Reflect.apply(find(value) ?? fail(value), this, arguments);
      },
    })[blueprint.name]!;

  const fail = (value: unknown): never => {
    const type = typeName(value);
    throw new NoHandlerError(`${title} has no handler for ${type}.`, title, type);
  };

  const nextAfter = (factory: Registration, found: ReadonlyMap<unknown, Entry>): Callable =>
    callerOf((value) => {
      const field = fieldWith([]);
      const tag = field === undefined || !isObject(value) ? undefined : (value as never)[field];
      const identities = [
        identityOfTag(tag),
        ...identitiesOf(value, Object.getPrototypeOf(value ?? 0)),
      ];
      // A removed handler may still call `next`, which goes on from the rank that it had.
      for (const former of [undefined, found]) {
        const entries = identities.flatMap((key) =>
          withFormer(former?.get(key), stackAt(layers, key)),
        );
        // A handler runs once, though it may match through two members of its union.
        const order = unique(entries.map(({ registration }) => registration));
        const at = order.indexOf(factory) + 1;
        const next = entries.find(({ registration }) => registration === order[at]);
        if (at) return next ? handlerOf(next) : fallback;
      }
      expected(`${title}: next()`, "a value that its key matches", value);
    });

  const generic = callerOf(lookUp);
  const { handlerOf } = createKernel(generic, blueprint, holder, {
    membersOf: (where, key) => flatten(where, [key]).map((one) => define(where, one)),
    tagsOn(where, wanted) {
      if (typeof wanted !== "string" && typeof wanted !== "symbol") needsMain(where, "a path");
      fieldWith([], wanted);
      return (key) => ({ key, identity: key, field: wanted });
    },
    stacksFrom(where, given, request) {
      const plugIn = holderOf(given);
      if (plugIn?.subject !== on) {
        expected(where, 'a generic of this mini entry with the same "on"', given);
      }
      fieldWith(plugIn.layers);
      return stacksBrought(plugIn.layers, layers, request);
    },
    clash({ member: { key } }, _entry, given): never {
      const plugIn = holderOf(given);
      const label = String((key as Function | null)?.name ?? key);
      throw new DuplicateHandlerError(
        `${title} already has a handler for ${label}. ${plugIn ? `Use ${title}.extend().use(${plugIn.title})` : "Pass { replace: true }"}.`,
        title,
        key as Key,
      );
    },
    nextAfter,
    child: (child) => createMini(child, layers),
    onChange: reset,
  });
  (generic as Shown)[HOLDER] = holder;
  return withSignature(generic, blueprint);
}

/** Makes a generic function, as the main entry's does, for classes and the tags of one field. */
export const singledispatch = ((first?: unknown, second?: unknown): unknown =>
  createMini(
    blueprintOf(first, second, (where) => needsMain(where, "by")),
    [],
  )) as SingleDispatch<"mini">;
