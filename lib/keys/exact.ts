import { keyAboutClass } from "../definitions/about-class.js";
import type { Kind } from "../definitions/definition.js";
import { atLink, FIRST_LINK } from "../definitions/ranks.js";
import type { Class, Exact } from "../types/keys.js";
import { imagineInstance } from "../values/questions.js";
import { identityOf, prototypeMeantBy } from "../values/realms.js";

const directInstances: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "exact"),
  isExact: true,
  search({ links, found }) {
    const [first] = links();
    if (!first?.prototype) return;
    const reason = (): string => "its own class";
    found(first.identity, atLink(first, "exact"), reason);
    // A subclass that became a global after it was first seen is both itself and the built-in class.
    const meant = first.identity && identityOf(prototypeMeantBy(first.prototype));
    if (meant !== first.identity) found(meant, atLink(first, "exact") + 0.5, reason);
  },
};

/**
 * A key for the direct instances of a class, and not those of its subclasses.
 *
 * @example
 * clone.register(exact(Map), (map) => new Map(map));
 */
export function exact<C extends Class>(type: C): Exact<C> {
  return keyAboutClass("exact", directInstances, type, imagineInstance);
}
