import type { Blueprint } from "../generic/blueprint.js";
import { isV8 } from "../values/engine.js";
import type { Callable } from "../values/reflect.js";

/** The function that a program holds, for a generic or a `next`. Being a method, it is no class. */
export function callerOf(blueprint: Blueprint, find: (value: unknown) => Callable): Callable {
  "use strict";
  const { name } = blueprint;
  const on = blueprint.subject as number;
  if (isV8()) {
    return {
      [name](this: unknown, first: unknown): unknown {
        return Reflect.apply(find(on ? arguments[on] : first), this, arguments);
      },
    }[name]!;
  }
  // Firefox is slow to pass on `arguments`: this takes under half as long on every row.
  return {
    [name](this: unknown, first: unknown): unknown {
      const handler = find(on ? arguments[on] : first);
      if (this === undefined) {
        if (arguments.length === 1) return handler(first);
        if (arguments.length === 2) return handler(first, arguments[1]);
        if (arguments.length === 3) return handler(first, arguments[1], arguments[2]);
      }
      return Reflect.apply(handler, this, arguments);
    },
  }[name]!;
}
