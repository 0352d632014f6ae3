// Only `isSubclass` needs examples. Those of the basic keys are here, and not with the keys, so that
// a bundle without `isSubclass` can leave them out.
import { baseOf, type Definition } from "../definitions/definition.js";
import { NULL, Nullish, PlainObject } from "../kernel/keys.js";
import { OBJECT } from "../values/intrinsics.js";
import { type Ask, askValue, imagine, imagineInstance, TYPE } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { isObjectType } from "../values/reflect.js";

/** The prototype for an imagined object that is neither plain nor an instance of any class. */
const unrelated = (): object => Object.create(null, { unrelated: {} });

function ofClass(prototype: object): Ask[] {
  const direct = imagineInstance(prototype);
  if (direct(TYPE) === "boolean") return [askValue(true), askValue(false)];
  if (!isObjectType(direct(TYPE))) return [direct];
  // An instance of a subclass, which no `exact` key matches. An `Object` may inherit nothing.
  const isRoot = identityOf(prototype) === OBJECT;
  return [imagine("object", isRoot ? unrelated() : Object.create(prototype))];
}

/** Imagined values that between them stand for all that a key matches, if that much is known. */
export function examplesOf(key: Definition): Ask[] | undefined {
  if (key.examples) return key.examples();
  const base = baseOf(key);
  if (base === NULL) return [askValue(null)];
  if (base === Nullish) return [askValue(null), askValue(undefined)];
  if (base === PlainObject) return [imagine("object", OBJECT), imagine("object", null)];
  if (key.tagged) {
    const { question, value } = key.tagged;
    return [imagine("object", unrelated(), [question, value])];
  }
  // A class that `extends` others has a hook, which may accept anything.
  return key.prototype && !key.extends ? ofClass(key.prototype) : undefined;
}
