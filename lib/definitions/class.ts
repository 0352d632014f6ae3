import { FUNCTION, OBJECT } from "../values/intrinsics.js";
import { expected, refuse } from "../arguments.js";
import { functionName } from "../values/describe.js";
import { imagineInstance, unrelatedPrototype } from "../values/links.js";
import { type Ask, askValue, imagine, isObjectType, TYPE } from "../values/questions.js";
import { builtInName, hasOwnHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { type Definition, type Kind, madeKeys, NONE } from "./definition.js";
import { defineHook, hooks } from "./hook.js";
import { atLink, FIRST_LINK } from "./ranks.js";

const definitions = new WeakMap<object, Definition>();

const classes: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "class"),
  search({ links, found }) {
    links().forEach((link, index) => {
      found(link.identity, atLink(link, "class"), () => (index ? "an ancestor" : "its own class"));
    });
  },
};

/** The prototype of a class, for a function that takes nothing but a class. */
export function checkClass(where: string, value: unknown): object {
  if (madeKeys.has(value as object)) refuse(where, `expected a class, but got the key ${value}.`);
  return prototypeAsKey(value) ?? expected(where, "a class", value);
}

function examplesOf(prototype: object): Ask[] {
  const direct = imagineInstance(prototype);
  if (direct(TYPE) === "boolean") return [askValue(true), askValue(false)];
  if (!isObjectType(direct(TYPE))) return [direct];
  // An instance of a subclass, which no `exact` key matches. An `Object` may inherit nothing.
  const isRoot = identityOf(prototype) === OBJECT;
  return [imagine("object", isRoot ? unrelatedPrototype() : Object.create(prototype))];
}

/** Made once per class, so that all generics share its hook and a call asks it once. */
export function defineClass(key: Function, prototype: object): Definition {
  const isHooked = hasOwnHook(key, prototype);
  const known = definitions.get(key);
  if (known?.prototype === prototype && !!known.extends === isHooked) return known;

  const identity = identityOf(prototype);
  const hook = isHooked ? defineHook(key, prototype) : undefined;
  const asClass = [classes, identity] as const;
  const definition: Definition = {
    key,
    label: builtInName(prototype) ?? functionName(key),
    identity,
    prototype,
    filedUnder: hook ? [asClass, [hooks, hook]] : [asClass],
    guards: NONE,
    refines: NONE,
    extends: hook && ((other) => hook.lineage().includes(other, 1)),
    // A hook may accept anything.
    examples: hook ? undefined : () => examplesOf(prototype),
  };
  definitions.set(key, definition);
  return definition;
}

/** Whether `instanceof` says just what this key does: it has no hook, and no twin in other realms. */
export function isOrdinaryClass(key: unknown): boolean {
  const prototype = prototypeAsKey(key);
  const hook = prototype && (key as Function)[Symbol.hasInstance];
  return !!hook && hook === (FUNCTION as Function)[Symbol.hasInstance] && !builtInName(prototype);
}
