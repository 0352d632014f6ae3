import type { Class, SubclassOf } from "../types/keys.js";
import { FUNCTION } from "../values/intrinsics.js";
import { imagine, type Question, TYPE } from "../values/questions.js";
import { classChain, identityOf } from "../values/realms.js";
import { isObject } from "../values/reflect.js";
import { keyAboutClass } from "../definitions/about-class.js";
import type { Kind } from "../definitions/definition.js";
import { SUBCLASS } from "../definitions/ranks.js";

// Ancestry is read from the instances' side, because ES5 classes do not link their constructors.
const INSTANCE_PROTOTYPE: Question = {
  read(value: Function) {
    const prototype: unknown = Object.hasOwn(value, "prototype") && value.prototype;
    return isObject(prototype) ? prototype : null;
  },
  weak: true,
};

const subclasses: Kind = {
  bestRank: SUBCLASS,
  search({ ask, found }) {
    const prototype = ask(TYPE) === "function" ? ask(INSTANCE_PROTOTYPE) : null;
    classChain(prototype as object | null).forEach((link, distance) => {
      found(identityOf(link), SUBCLASS + distance, () => (distance ? "a subclass" : "that class"));
    });
  },
};

/**
 * A key for a class and its subclasses as values, rather than for their instances.
 *
 * @example
 * create.register(subclassOf(Error), (Type) => new Type("failed"));
 */
export function subclassOf<C extends Class>(type: C): SubclassOf<C> {
  return keyAboutClass("subclassOf", subclasses, type, (prototype) =>
    imagine("function", Object.create(FUNCTION), [INSTANCE_PROTOTYPE, prototype]),
  );
}
