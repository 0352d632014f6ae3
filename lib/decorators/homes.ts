// An overload belongs to the class that declares it. This file gathers what is known of that class,
// and only ever adds to it, so no wrapper or stub that comes later can take an overload away.
import { recordChange } from "../kernel/changes.js";
import { ensure } from "../collections.js";
import { MainLayer } from "../ranking/main-layer.js";
import { chainFrom, isObject, ownValue } from "../values/reflect.js";
import type { Declaration } from "./declaration.js";
import { narrowed, type Place } from "./places.js";

type Filed = WeakMap<object, Set<Declaration>>;

/** By the prototype or class that declares them. */
export const byHome: Filed = new WeakMap();
/** By a clue that a class may turn out to hold: the decorated function, or the class's metadata. */
export const byClue: Filed = new WeakMap();
/** By the prototype of an instance whose construction ran them: their class, or a subclass. */
export const byHeir: Filed = new WeakMap();

/** An empty layer. It changes when a class that is already in use gains a declaration. */
export const lateDeclarations = /* @__PURE__ */ new MainLayer();
const inUse = new WeakSet<object>();

function add(filed: Filed, under: object, declaration: Declaration): void {
  ensure(filed, under, () => new Set<Declaration>()).add(declaration);
}

export function file(filed: Filed, under: object, declaration: Declaration): void {
  add(filed, under, declaration);
  if (inUse.delete(under)) recordChange(lateDeclarations);
}

/** Has `lateDeclarations` watch a class and its ancestors. */
export function markInUse(start: object): void {
  for (const link of chainFrom(start)) inUse.add(link);
}

function filedUnder(filed: Filed, under: unknown): Declaration[] {
  return Array.from(filed.get(under as object) ?? []);
}

/** Where the engine has no `Symbol.metadata`, every compiler but tsc uses a stand-in. */
function metadataOf(prototype: object): unknown {
  const type = ownValue(prototype, "constructor");
  const names = [Reflect.get(Symbol, "metadata"), Symbol.for("Symbol.metadata")];
  return isObject(type) && names.map((name) => name && ownValue(type, name)).find(Boolean);
}

/** The declarations of a prototype or class and of its ancestors, base class first. */
export function placesFrom(start: object): Place[] {
  const chain = chainFrom(start).reverse();
  const depths = new Map<Declaration, number[]>();
  const holders = ({ method }: Declaration, limit: number): number[] => {
    const found = chain.flatMap((link, at) =>
      at <= limit && Object.hasOwn(link, method) ? at : [],
    );
    return found.length ? found : [limit];
  };

  chain.forEach((link, depth) => {
    for (const name of Reflect.ownKeys(link)) {
      for (const one of filedUnder(byClue, ownValue(link, name))) {
        if (one.method === name) add(byHome, link, one);
      }
    }
    for (const one of filedUnder(byHome, link)) ensure(depths, one, () => [depth]);
    // A class decorator may have moved the metadata to a subclass of the home.
    for (const one of filedUnder(byClue, metadataOf(link))) {
      ensure(depths, one, () => holders(one, depth).slice(-1));
    }
  });
  chain.forEach((link, depth) => {
    for (const one of filedUnder(byHeir, link)) ensure(depths, one, () => holders(one, depth));
  });
  return narrowed(depths, chain);
}
