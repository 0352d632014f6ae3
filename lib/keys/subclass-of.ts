import { ensure } from "../collections.js";
import type { Class, SubclassOf } from "../types/keys.js";
import { FUNCTION } from "../values/intrinsics.js";
import { byChain } from "../values/links.js";
import { aboutClass, askClass, type Question } from "../values/questions.js";
import { classChain, identityOf } from "../values/realms.js";
import { isObject } from "../values/reflect.js";
import { checkClass } from "./arguments.js";
import { classLabel } from "./classes.js";
import { defineKey } from "./define.js";
import type { Kind } from "./key.js";
import { SUBCLASS } from "./ranks.js";

const identitiesFrom = /* @__PURE__ */ byChain((own) => classChain(own).map(identityOf));

/** It is read from the instances' side, because ES5 classes do not link their constructors. */
function lineageOf(type: Function): readonly object[] {
  const prototype: unknown = Object.hasOwn(type, "prototype") && type.prototype;
  return identitiesFrom(isObject(prototype) ? prototype : null);
}

const SUBCLASSES: Kind = { rank: SUBCLASS, line: lineageOf, takes: (type) => type === "function" };

/** A class that stands for any subclass, so that `exact(Function)` does not match it. */
function exampleFor(prototype: object): Function {
  const example = Object.assign(function () {}, { prototype });
  return Object.setPrototypeOf(example, Object.create(FUNCTION));
}

function define(type: Function, prototype: object): unknown {
  const identity = identityOf(prototype);
  const distanceOf = (value: Function): number => lineageOf(value).indexOf(identity);
  const test: Question = aboutClass((value) => distanceOf(value) >= 0, true);
  return defineKey(`subclassOf(${classLabel(type, prototype)})`, {
    kind: SUBCLASSES,
    answer: identity,
    test,
    prototype,
    rank: SUBCLASS,
    rankFor: aboutClass((value) => SUBCLASS + distanceOf(value)),
    reason: (value) => (distanceOf(value as Function) ? "a subclass" : "that class"),
    examples: () => [askClass(exampleFor(prototype))],
  });
}

const made = new WeakMap<object, unknown>();

/**
 * A key for a class and its subclasses as values, rather than for their instances.
 *
 * @example
 * create.register(subclassOf(Error), (Type) => new Type("failed"));
 */
export function subclassOf<C extends Class>(type: C): SubclassOf<C> {
  const prototype = checkClass("subclassOf()", type);
  return ensure(made, identityOf(prototype), () => define(type, prototype)) as SubclassOf<C>;
}
