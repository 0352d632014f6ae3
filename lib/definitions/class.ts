import { expected, refuse } from "../arguments.js";
import { BY_CLASS, BY_RESOLVER, KEY_MARK } from "../kernel/keys.js";
import { functionName } from "../values/describe.js";
import { FUNCTION } from "../values/intrinsics.js";
import { builtInName, hasOwnHook, identityOf, prototypeAsKey } from "../values/realms.js";
import { isObject, ownValue } from "../values/reflect.js";
import { type Definition, definitionOf, type Kind } from "./definition.js";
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
  const label = isObject(value) && ownValue(value, KEY_MARK);
  if (label) refuse(where, `expected a class, but got the key ${label}.`);
  return prototypeAsKey(value) ?? expected(where, "a class", value);
}

/** Made once per class, so that all generics share its hook and a call asks it once. */
export function defineClass(key: Function, prototype: object): Definition {
  const isHooked = hasOwnHook(key, prototype);
  const known = definitions.get(key);
  if (known?.prototype === prototype && !!known.extends === isHooked) return known;

  const identity = identityOf(prototype);
  const hook = isHooked ? defineHook(key, prototype) : undefined;
  const asClass = [classes, identity] as const;
  const definition = definitionOf(key, builtInName(prototype) ?? functionName(key), {
    identity,
    route: hook ? BY_RESOLVER : BY_CLASS,
    prototype,
    filedUnder: hook ? [asClass, [hooks, hook]] : [asClass],
    extends: hook && ((other) => hook.lineage().includes(other, 1)),
  });
  definitions.set(key, definition);
  return definition;
}

/** Whether `instanceof` says just what this key does: it has no hook, and no twin in other realms. */
export function isOrdinaryClass(key: unknown): boolean {
  const prototype = prototypeAsKey(key);
  const hook = prototype && (key as Function)[Symbol.hasInstance];
  return !!hook && hook === (FUNCTION as Function)[Symbol.hasInstance] && !builtInName(prototype);
}
