// What the decorators have said of each class. It is kept by the class's metadata, which the compiler
// makes for standard decorators, and this file for experimental ones.
import { ensure, NONE, unique } from "../collections.js";
import type { Key } from "../keys/key.js";
import { chainFrom, isObject, ownValue } from "../values/reflect.js";

/** tsc gives decorators no metadata unless this exists. Other compilers stand in the same symbol for it. */
const STAND_IN = Symbol.for("Symbol.metadata");
if (!("metadata" in Symbol)) {
  // Under SES, `Symbol` is frozen, and this does nothing.
  Reflect.defineProperty(Symbol, "metadata", {
    value: STAND_IN,
    writable: true,
    configurable: true,
  });
}

export type Name = string | symbol;

/** What one decorator has said of a method. */
export interface Declaration {
  readonly method: Name;
  readonly isStatic: boolean;
  /** For an overload: the dispatching method that it joins, and the members of its key. */
  readonly overload?: { readonly of: Name; readonly keys: readonly Key[] } | undefined;
}

/** By a class's metadata, by a decorated function, or by the prototype or class that has been seen to have that. */
const declared = new WeakMap<object, Set<Declaration>>();

/** Counts the declarations that a class may have gained after its first call. */
export const late = { count: 0 };

export function file(under: object, declaration: Declaration): void {
  ensure(declared, under, () => new Set<Declaration>()).add(declaration);
}

function metadataOf(type: unknown): unknown {
  const names = [Reflect.get(Symbol, "metadata") ?? STAND_IN, STAND_IN];
  return isObject(type) && names.map((name) => ownValue(type, name)).find(Boolean);
}

/** The metadata of a class under experimental decorators. It shows through a proxy, as a weak map would not. */
export function ownMetadata(type: Function): object {
  const inherited = Reflect.get(type, STAND_IN) ?? null;
  const value: object = metadataOf(type) || Object.create(inherited);
  if (!metadataOf(type)) Reflect.defineProperty(type, STAND_IN, { value, configurable: true });
  return value;
}

export const filedUnder = (under: unknown): Declaration[] =>
  Array.from(declared.get(under as object) ?? NONE);

/** The declarations of a prototype or a class, and of each of its ancestors. The base class's are first. */
export function declarationsFrom(start: object, isStatic: boolean): Declaration[][] {
  const seen = new Set<Declaration>();
  return chainFrom(start)
    .reverse()
    .map((link) => {
      // A mixin's methods are copied to another class, where only the functions show what they are.
      // They are filed there, so that a stub which comes later takes no overload away.
      for (const name of Reflect.ownKeys(link)) {
        const method = ownValue(link, name);
        if (typeof method !== "function") continue;
        for (const one of filedUnder(method)) if (one.method === name) file(link, one);
      }
      const metadata = metadataOf(isStatic ? link : ownValue(link, "constructor"));
      const own = filedUnder(metadata).filter((one) => one.isStatic === isStatic);
      return unique([...own, ...filedUnder(link)]).filter((one) => !seen.has(one) && seen.add(one));
    });
}
