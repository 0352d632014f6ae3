// A standard decorator is not told the class of an instance method. If the method has been wrapped
// and the class has no metadata, any class in the chain with a method of that name may be the one.
// This file rules out those that cannot be. What is left open matters only to a call of `super`.
import { ownValue, sourceOf } from "../values/reflect.js";
import type { Declaration, Name } from "./declaration.js";

/** A declaration, and the depths in a chain at which its class may be. The base class is at 0. */
export interface Place {
  readonly declaration: Declaration;
  depths: readonly number[];
}

export const nearestBase = ({ depths }: Place): number => depths[0]!;
export const farthestFromBase = ({ depths }: Place): number => depths[depths.length - 1]!;

/** Whether this is surely the method as the class's source has it, and so no wrapper or stub. */
export function isAsWritten(home: object, name: Name): boolean {
  const method = ownValue(home, name);
  const opening =
    typeof method === "function" && /^(?:async\b)?[\s*]*([\w$]+)\s*\(/.exec(sourceOf(method));
  return !!opening && opening[1] === name;
}

function keep(place: Place, test: (depth: number) => boolean): void {
  const kept = place.depths.filter(test);
  if (kept.length) place.depths = kept;
}

/**
 * Classes are decorated base first. So a declaration is in the class of the one before it, or in a
 * subclass. This drops the depths that break that order, going forwards (1) or backwards (-1).
 */
function keepOrder(places: readonly Place[], sign: 1 | -1): void {
  let reached = -Infinity;
  const dispatching = new Map<Name, number>();
  for (const place of places) {
    const { method, overload } = place.declaration;
    // No class makes one method dispatch twice.
    const taken = overload ? undefined : dispatching.get(method);
    keep(place, (depth) => sign * depth >= reached && sign * depth !== taken);
    reached = sign * (sign > 0 ? nearestBase(place) : farthestFromBase(place));
    if (!overload) dispatching.set(method, reached);
  }
}

/** The places, base class first, each with as few depths as can be shown. */
export function narrowed(depths: Map<Declaration, number[]>, chain: readonly object[]): Place[] {
  const places = Array.from(depths, ([declaration, all]): Place => ({ declaration, depths: all }));
  places.sort((a, b) => a.declaration.serial - b.declaration.serial);
  const keepBothOrders = (): void => {
    keepOrder(places, 1);
    keepOrder(places.slice().reverse(), -1);
  };
  keepBothOrders();
  // The decorated function was not found, so its class is one whose method has been replaced.
  for (const place of places) {
    keep(place, (depth) => !isAsWritten(chain[depth]!, place.declaration.method));
  }
  keepBothOrders();
  return places.sort((a, b) => nearestBase(a) - nearestBase(b));
}
