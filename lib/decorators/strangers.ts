// A dispatching method finds its overloads through its receiver. An emitter that calls it as a listener
// passes itself as the receiver, and has none of them. That must be an error, and not the fallback.
import { chainFrom, ownValue } from "../values/reflect.js";
import type { Declaration } from "./declaration.js";
import { byClue } from "./homes.js";
import { isAsWritten, type Place } from "./places.js";

/** Whether a class has a method of this name that another decorator, or a spy, may have wrapped around ours. */
function mayWrap(link: object, { method }: Declaration): boolean {
  const isOurs = byClue.has(ownValue(link, method) as object);
  return Object.hasOwn(link, method) && !isOurs && !isAsWritten(link, method);
}

/**
 * Whether the receivers that inherit from `start` have nothing to do with the method `own`. `places`
 * are the declarations that they see. A mixin, which has a copy of the methods, is no stranger.
 */
export function isStranger(
  start: object,
  places: readonly Place[],
  own: Declaration,
  isStatic: boolean,
): boolean {
  const declarations = places.map(({ declaration }) => declaration);
  // Such as `{ show: Format.show }`, which has the method and none of its overloads.
  const isHolder = isStatic && typeof start !== "function";
  if (isHolder && !declarations.some(({ overload }) => overload?.of === own.method)) return true;
  return !declarations.includes(own) && !chainFrom(start).some((link) => mayWrap(link, own));
}
