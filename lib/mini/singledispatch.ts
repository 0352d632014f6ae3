// The builder alone. With these keys nothing can tie, so the first match along a value's links wins.
import { checkFunction, checkOptions, checkPosition, refuse } from "../arguments.js";
import { shared } from "../cache/changes.js";
import { readTable, tagsNamed } from "../definitions/case-table.js";
import { flatten } from "../definitions/union.js";
import { DuplicateHandlerError, NoHandlerError } from "../errors.js";
import { Nullish } from "../keys/nullish.js";
import { PlainObject } from "../keys/plain-object.js";
import type { AnyArguments, FirstArgument, Given, OnOptions } from "../types/create.js";
import type { Key } from "../types/keys.js";
import type { MiniGeneric } from "../types/mini.js";
import type { On, Signature, WithValue } from "../types/signatures.js";
import { show, typeName } from "../values/describe.js";
import { OBJECT } from "../values/intrinsics.js";
import { isPlain, linksOf } from "../values/links.js";
import { askValue } from "../values/questions.js";
import { hasOwnHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { type Callable, withSignature } from "../values/reflect.js";

type ByPrototype = WeakMap<object, Callable>;
type Handlers = Map<unknown, Callable>;
type Options = { name?: string; on?: number; by?: never; replace?: boolean; signal?: never };

function needsMain(where: string, what: string): never {
  refuse(where, `${what} needs the main entry. Import from "singledispatch".`);
}

function identityOfKey(where: string, key: unknown): unknown {
  if (key === null || key === Nullish || key === PlainObject) return key;
  const prototype = prototypeAsKey(key);
  return prototype && !hasOwnHook(key as Function, prototype)
    ? identityOf(prototype)
    : needsMain(where, `the key ${show(key)}`);
}

function handlerFor(handlers: Handlers, value: unknown): Callable | undefined {
  if (value == null) return handlers.get(value) ?? handlers.get(Nullish);
  const links = linksOf(askValue(value));
  const keys = links.flatMap(({ identity }) =>
    identity === OBJECT && isPlain(links) ? [PlainObject, identity] : [identity],
  );
  return handlers.get(keys.find((key) => handlers.has(key)));
}

/** Makes a generic function that dispatches on a later argument. */
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<1>>
): MiniGeneric<F & On<1>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<2>>
): MiniGeneric<F & On<2>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<3>>
): MiniGeneric<F & On<3>>;
/** Makes a generic function that picks a handler by its first argument, as the main entry's does. */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  fallback: F,
  options?: FirstArgument,
): MiniGeneric<WithValue<F>>;
export function singledispatch<F extends Signature = AnyArguments>(
  ...args: Given<F, OnOptions<4 | 5 | 6 | 7 | 8 | 9>>
): MiniGeneric<F & On<number>>;
/** Makes a generic function with no fallback. */
export function singledispatch<F extends Signature = (value: unknown) => unknown>(
  ...options: [options?: FirstArgument] | [fallback: undefined, options?: FirstArgument]
): MiniGeneric<WithValue<F>>;
export function singledispatch(first?: unknown, second?: unknown): unknown {
  "use strict";
  if (typeof first === "object" && second === undefined) {
    return singledispatch(undefined, first as FirstArgument);
  }
  const WHERE = "singledispatch()";
  const fallback = first === undefined ? first : checkFunction(WHERE, "fallback", first);
  if ((second as Options | undefined)?.by) needsMain(WHERE, "by");
  const options = checkOptions(WHERE, second as Pick<Options, "name" | "on">, {
    name: "string",
    on: "number",
  });
  const on = checkPosition(WHERE, options.on);
  const name = (options.name ?? fallback?.name) || "generic";
  const byKey: Handlers = new Map();
  const byTag: Handlers = new Map();
  let field: PropertyKey | undefined;
  // The caches. Engines find a string in an object faster than in a map. An array's links, and a
  // function's, may differ from those of an object with its prototype.
  let byName: Record<string, Callable>, byType: Record<string, Callable>;
  let objects: ByPrototype, arrays: ByPrototype, functions: ByPrototype;
  let cachedAt = -1;

  function resetCaches(): void {
    cachedAt = shared.changedAt;
    byName = Object.setPrototypeOf(Object.fromEntries(byTag), null);
    byType = {};
    objects = new WeakMap();
    arrays = new WeakMap();
    functions = new WeakMap();
  }

  function resolve(value: unknown): Callable {
    const handler = (byKey.size && handlerFor(byKey, value)) || fallback;
    if (handler) return handler;
    const type = typeName(value);
    throw new NoHandlerError(`${name} has no handler for ${type}.`, name, type);
  }

  function find(value: unknown): Callable {
    if (cachedAt !== shared.changedAt) resetCaches();
    let cache: ByPrototype;
    if (typeof value === "object" && value) cache = objects;
    else if (typeof value === "function") cache = functions;
    else return (byType[value === null ? "null" : typeof value] ??= resolve(value));

    if (field !== undefined) {
      const fields = value as Record<PropertyKey, unknown>;
      // Over many shapes, a field that is spelt out is read much faster.
      const tag = field === "type" ? fields.type : field === "kind" ? fields.kind : fields[field];
      const tagged = typeof tag === "string" ? byName[tag] : byTag.get(tag);
      if (tagged || !byKey.size) return tagged ?? resolve(value);
    }
    if (Array.isArray(value)) cache = arrays;
    const prototype: object = Object.getPrototypeOf(value) ?? Nullish;
    let handler = cache.get(prototype);
    if (!handler) cache.set(prototype, (handler = resolve(value)));
    return handler;
  }

  const { generic } = {
    generic(this: unknown, first: unknown): unknown {
      return find(on ? arguments[on] : first).apply(this, arguments as never);
    },
  };

  /** Adds all of these, or throws and adds none. */
  function add(
    where: string,
    table: Handlers,
    entries: [id: unknown, key: unknown, handler: Callable][],
    given?: Options,
  ): Callable {
    if (given?.signal) needsMain(where, "signal");
    const { replace } = checkOptions(where, given as Pick<Options, "replace">, {
      replace: "boolean",
    });
    for (const [id, key, handler] of entries) {
      if (!replace && (table.get(id) ?? handler) !== handler) {
        throw new DuplicateHandlerError(
          `${name} already has a handler for ${show(key)}. Pass { replace: true }.`,
          name,
          key as Key,
        );
      }
    }
    for (const [id, , handler] of entries) table.set(id, handler);
    cachedAt = -1;
    return generic;
  }

  return Object.assign(
    withSignature(generic, {
      name: options.name ?? fallback?.name ?? "",
      length: fallback?.length ?? on + 1,
    }),
    {
      register(key: unknown, handler: unknown, given?: Options): Callable {
        const where = `${name}.register()`;
        const entries = flatten(where, [key]).map((one): [unknown, unknown, Callable] => [
          identityOfKey(where, one),
          one,
          checkFunction(where, "handler", handler),
        ]);
        return add(where, byKey, entries, given);
      },
      registerCases(wanted: PropertyKey, cases: unknown, given?: Options): Callable {
        const where = `${name}.registerCases()`;
        if (
          !["string", "symbol"].includes(typeof wanted) ||
          wanted !== (field ?? wanted) ||
          typeof cases === "function"
        ) {
          needsMain(where, "a second field, a path or a factory");
        }
        const entries = Array.from(readTable(where, cases)).flatMap(([tag, handler]) =>
          tagsNamed(tag).map((id): [unknown, unknown, Callable] => [id, id, handler]),
        );
        add(where, byTag, entries, given);
        field = wanted;
        return generic;
      },
      exhaustive: () => generic,
    },
  );
}
