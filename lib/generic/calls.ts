// Reads the arguments of the methods that add handlers.
import { checkFunction, checkOptions, expected, refuse } from "../arguments.js";
import { ensure } from "../collections.js";
import { fieldOf, TagKey } from "../keys/fields.js";
import type { Key } from "../keys/key.js";
import { bring } from "../record/plug-ins.js";
import {
  Call,
  Entry,
  type Factory,
  listOf,
  type Made,
  nextSerial,
  Stack,
} from "../record/record.js";
import { AROUND, needsMain } from "../resolve/finder.js";
import type { RegisterOptions, Signal } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import { readTable, tagsNamed } from "./case-table.js";
import { type Core, coreOf } from "./core.js";

type Options = RegisterOptions | undefined;

/** A signal is known by its members, so that one from another realm or a polyfill will do. */
function isSignal(value: Partial<Signal> | undefined): boolean {
  return typeof value?.aborted === "boolean" && typeof value.addEventListener === "function";
}

const TAKING_BACK = { signal: "object", id: "string" } as const;
const OPTIONS = { stack: "boolean", replace: "boolean", ...TAKING_BACK } as const;

function newCall({ layer }: Core, where: string, options: Options, types: object = OPTIONS): Call {
  if (isSignal(options as Signal)) refuse(where, "a signal goes in braces: { signal }.");
  if (options?.signal !== undefined && !isSignal(options.signal)) {
    expected(where, 'option "signal" to be an AbortSignal', options.signal);
  }
  const { stack, replace, id, signal } = checkOptions(where, options, types as typeof OPTIONS);
  if (stack && replace) refuse(where, 'give "stack" or "replace", but not both.');
  return new Call(layer, replace ? "replace" : stack ? "stack" : "join", id, signal);
}

function addHandler(call: Call, key: Key, handler: Callable): void {
  const overrides = call.layer.line.length - (call.mode === "stack" ? 0 : 1);
  new Stack(key, call, listOf(new Entry(handler, call.place, overrides)));
}

function addFactory(call: Call, key: Key, factory: Factory, caseName?: unknown): void {
  new Stack(key, call, listOf(new Entry(factory.id, call.place, 0, factory, caseName)));
}

const serials = new WeakMap<object, number>();

/** One factory for the same keys is one handler. The keys are given by objects and by names, in any order. */
function identify(factory: Factory, source: unknown, keys: object[], names: unknown[] = []): void {
  const [own, ...others] = [source as object, ...keys].map((one) =>
    ensure(serials, one, nextSerial),
  );
  factory.id = JSON.stringify([
    own,
    String(factory.operation),
    others.sort(),
    names.map(String).sort(),
  ]);
}

/** The record of a factory that returns a table of cases, or else one handler. */
function newFactory(where: string, given: unknown, makesTable: boolean): Factory {
  const source = checkFunction(where, "factory", given);
  return {
    id: "",
    make(self, next) {
      const result = source({ self, next });
      return makesTable ? new Map(readTable(where, result)) : oneHandler(where, result);
    },
  };
}

function oneHandler(where: string, result: unknown, role = "factory"): Made {
  return new Map([[undefined, checkFunction(where, `${role}'s result`, result)]]);
}

export function toRegister(core: Core, key: unknown, handler: unknown, options: Options): Call {
  const where = `${core.title}.register()`;
  const call = newCall(core, where, options);
  const keys = core.engine.keysOf(where, key);
  checkFunction(where, "handler", handler);
  for (const one of keys) addHandler(call, one, handler as Callable);
  return call;
}

/** A set of operations gives the record of the `factory`, which it has made already. */
export function toRegisterWith(
  core: Core,
  key: unknown,
  given: unknown,
  options: Options,
  factory?: Factory,
): Call {
  const where = `${core.title}.registerWith()`;
  const call = newCall(core, where, options);
  const keys = core.engine.keysOf(where, key);
  const identities = keys.map(({ identity }) => identity);
  factory ??= newFactory(where, given, false);
  identify(factory, given, identities);
  for (const one of keys) addFactory(call, one, factory);
  return call;
}

/** `given` is a table or a factory of one. `factory` is as for `toRegisterWith`. */
export function toRegisterCases(
  core: Core,
  path: unknown,
  given: unknown,
  options: Options,
  factory?: Factory,
): Call {
  const where = `${core.title}.registerCases()`;
  const call = newCall(core, where, options);
  const field = fieldOf(where, path);
  if (Array.isArray(path) && !core.engine.resolver) needsMain(where, "a path");
  if (typeof given !== "function") {
    for (const [name, handler] of readTable(where, given)) {
      for (const tag of tagsNamed(name)) addHandler(call, new TagKey(field, tag), handler);
    }
  } else if (!call.signal?.aborted) {
    factory ??= newFactory(where, given, true);
    // A factory's cases are one handler, because they share one `next`. Only a run shows them.
    const names = Array.from(core.runOf(factory).finish().keys());
    identify(factory, given, [field], names);
    for (const name of names) {
      for (const tag of tagsNamed(name)) addFactory(call, new TagKey(field, tag), factory, name);
    }
  }
  return call;
}

const EVERY_CALL = { kind: AROUND, answer: AROUND } as Key;

/** A wrapper is a factory's handler for the key that every call has. A set gives the name of its `operation`. */
export function toWrap(
  core: Core,
  given: unknown,
  options: Options,
  operation?: PropertyKey,
): Call {
  const where = `${core.title}.around()`;
  const call = newCall(core, where, options, TAKING_BACK);
  const wrap = checkFunction(where, "wrapper", given);
  const make = (generic: Callable, next: Callable): Made =>
    oneHandler(where, wrap(next, operation ?? coreOf(generic)!.title), "wrapper");
  const factory = { id: "", make, wrap, operation };
  identify(factory, wrap, [AROUND]);
  addFactory(call, EVERY_CALL, factory);
  return call;
}

function checkPlugIn(where: string, given: unknown, user: Core): Core {
  if (!Object(given).exhaustive) expected(where, "a generic as the plug-in", given);
  // Only a set has a generic's methods and is no function.
  if (typeof given !== "function") {
    refuse(where, "the plug-in is a set of operations. Give one of them, or use it in a set.");
  }
  const plugIn =
    coreOf(given) ??
    refuse(where, "the plug-in was made by another copy of singledispatch (try npm dedupe).");
  if (plugIn.blueprint.subject !== user.blueprint.subject) {
    refuse(
      where,
      `the plug-in ${plugIn.title} has another "on" or "by". Make it with extend(), or give both the very same one.`,
    );
  }
  return plugIn;
}

/** `use` takes one plug-in, or a list of them. */
export function listOfPlugIns(given: unknown): unknown[] {
  return Array.isArray(given) ? Array.from(given) : [given];
}

export function toUse(core: Core, given: unknown, options: Options): Call {
  const where = `${core.title}.use()`;
  const call = newCall(core, where, options);
  call.plugIns = listOfPlugIns(given).map((one) => checkPlugIn(where, one, core).layer);
  call.plugIns.forEach((plugIn, number) => bring(call, plugIn, number));
  return call;
}
