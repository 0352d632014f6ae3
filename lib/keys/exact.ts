import { ensure } from "../ensure.js";
import type { Class, Exact } from "../types/keys.js";
import { functionName } from "../values/describe.js";
import { imagineInstance } from "../values/links.js";
import { identityOf } from "../values/realms.js";
import { checkClass } from "./class.js";
import { defineKey, type Kind } from "./definition.js";
import { atLink, FIRST_LINK } from "./ranks.js";

const made = new WeakMap<object, unknown>();

const directInstances: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "exact"),
  search({ links, found }) {
    const [first] = links();
    if (first?.prototype) found(first.identity, atLink(first, "exact"), () => "its own class");
  },
};

/**
 * A key for the direct instances of a class, and not those of its subclasses.
 *
 * @example
 * clone.register(exact(Map), (map) => new Map(map));
 */
export function exact<C extends Class>(type: C): Exact<C> {
  const prototype = checkClass("exact()", type);
  const identity = identityOf(prototype);
  return ensure(made, identity, () =>
    defineKey(`exact(${functionName(type)})`, {
      filedUnder: [[directInstances, identity]],
      prototype,
      specimens: () => [imagineInstance(prototype)],
    }),
  ) as Exact<C>;
}
