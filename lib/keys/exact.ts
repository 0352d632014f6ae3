import type { Class, Exact } from "../types/keys.js";
import { imagineInstance } from "../values/links.js";
import { keyAboutClass } from "../definitions/about-class.js";
import type { Kind } from "../definitions/definition.js";
import { atLink, FIRST_LINK } from "../definitions/ranks.js";

const directInstances: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "exact"),
  isExact: true,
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
  return keyAboutClass("exact", directInstances, type, imagineInstance);
}
