import { ensure } from "../collections.js";
import { createGeneric } from "../generic/create.js";
import { checkProtocol, nonconformance } from "./create.js";
import { isInstance } from "../keys/is-instance.js";
import type { Generic } from "../types/generic.js";
import type { Protocol } from "../types/keys.js";
import { typeName } from "../values/describe.js";
import type { Callable } from "../values/reflect.js";

const adapters = new WeakMap<object, unknown>();

function createAdapter(target: Protocol<unknown>): Generic<Callable> {
  const name = `adapter(${target})`;
  const outermost = (call: Callable): Callable =>
    ({
      adapt(this: unknown, value?: unknown): unknown {
        "use strict";
        if (isInstance(value, target)) return value;
        const result = call.apply(this, arguments as never);
        if (isInstance(result, target)) return result;
        throw nonconformance(
          target,
          result,
          `${name} ran its handler for ${typeName(value)}, but the resulting `,
        );
      },
    }).adapt;
  // The hidden parent lets `resolve` and `explain` report what happens to a conforming value.
  return createGeneric({ name, length: 1, subject: 0, outermost, isInternal: true })
    .register(target, (value) => value)
    .prefer(target)
    .extend();
}

/**
 * The one adapting generic of a protocol. It returns a conforming value as it is. For any other it
 * runs the registered handler, and throws `ProtocolError` if the result does not conform.
 *
 * @example
 * adapter(Drawable).register(String, (text) => new Label(text));
 * adapter(Drawable)("hello").draw();
 */
export function adapter<T>(target: Protocol<T>): Generic<(value: unknown) => T> {
  checkProtocol("adapter()", target);
  return ensure(adapters, target, () => createAdapter(target)) as Generic<(value: unknown) => T>;
}
