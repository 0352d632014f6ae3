import { ensure } from "../collections.js";
import type { Class, Exact } from "../types/keys.js";
import { OBJECT } from "../values/intrinsics.js";
import { ancestryOf, PLAIN, wrappedType } from "../values/links.js";
import { aboutClass, askClass, exampleOf, type Question } from "../values/questions.js";
import { builtInName, identityOf, prototypeAsKey } from "../values/realms.js";
import { hasFields } from "../values/reflect.js";
import { checkClass } from "./arguments.js";
import { CLASSES, classLabel } from "./classes.js";
import { defineKey } from "./define.js";
import { directTest } from "./direct.js";
import { atLink, ROOT } from "./ranks.js";

/** Whether the class with this prototype is the first link of a value. */
function testFor(prototype: object): Question {
  const identity = identityOf(prototype);
  const name = !wrappedType(identity) && builtInName(prototype);
  const isUsual = directTest(prototype).read;
  const isFirstLink = (value: unknown): boolean => {
    const [first] = ancestryOf(value).links;
    if (!first?.prototype) return false;
    if (first.identity === identity) return true;
    // A subclass that became a global after it was first seen is both itself and the built-in class.
    const global = name && (Reflect.get(globalThis, name) as Function | undefined);
    return !!global && global.prototype === first.prototype && prototypeAsKey(global) === prototype;
  };
  // What inherits from `Object.prototype` or from a wrapper may be an array, a function or a box.
  if (identity === OBJECT || wrappedType(identity)) return aboutClass(isFirstLink, true);
  const read = (value: never): boolean =>
    hasFields(value) && (!!isUsual(value) || (!!name && isFirstLink(value)));
  return aboutClass(read, true);
}

const made = new WeakMap<object, unknown>();

/**
 * A key for the direct instances of a class, and not those of its subclasses.
 *
 * @example
 * clone.register(exact(Map), (map) => new Map(map));
 */
export function exact<C extends Class>(type: C): Exact<C> {
  const prototype = checkClass("exact()", type);
  const identity = identityOf(prototype);
  const isRoot = identity === OBJECT;
  return ensure(made, identity, () =>
    defineKey(`exact(${classLabel(type, prototype)})`, {
      // A search that has found a handler for plain objects stops short of `Object`.
      within: { kind: CLASSES, answer: isRoot ? PLAIN : identity },
      test: testFor(prototype),
      prototype,
      rank: atLink(isRoot ? ROOT : 0, "exact"),
      reason: "its own class",
      examples: () => [askClass(exampleOf(prototype))],
    }),
  ) as Exact<C>;
}
