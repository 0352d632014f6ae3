import { expected } from "../arguments.js";
import { ensure } from "../collections.js";
import type { Boxed, Wrapper } from "../types/keys.js";
import { boxOf, wrappedType } from "../values/links.js";
import { type Ask, askClass } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { checkClass } from "./arguments.js";
import { classKey, classLabel } from "./classes.js";
import { hold } from "./held.js";
import { complete } from "./matching.js";

const made = new WeakMap<object, unknown>();

/**
 * A key for the boxes of one type of primitive, such as `new Number(1)`. The key `Number` matches
 * only the primitives.
 *
 * @example
 * clone.register(boxed(Number), (box) => Object(box.valueOf()));
 */
export function boxed<W extends Wrapper>(wrapper: W): Boxed<W> {
  // A wrapper's identity is its prototype in this realm.
  const prototype = identityOf(checkClass("boxed()", wrapper));
  if (!wrappedType(prototype)) {
    expected("boxed()", "String, Number, Boolean, BigInt or Symbol", wrapper);
  }
  const label = `boxed(${classLabel(wrapper, prototype)})`;
  const reason = "it is such a box";
  const examples = (): Ask[] => [askClass(Object.create(prototype))];
  return ensure(made, prototype, () =>
    hold(label, (held) => [
      { ...complete(classKey(held, label, boxOf(prototype), prototype)), reason, examples },
    ]),
  ) as Boxed<W>;
}
