import { OBJECT } from "../values/intrinsics.js";
import type { PlainObjectKey } from "../types/keys.js";
import { isPlain } from "../values/links.js";
import { imagine } from "../values/questions.js";
import { defineKey, type Kind } from "../definitions/definition.js";
import { atLink, LAST_LINK } from "../definitions/ranks.js";

const plainObjects: Kind = {
  bestRank: /* @__PURE__ */ atLink(LAST_LINK, "plain"),
  search({ links, found }) {
    if (!isPlain(links())) return;
    found(true, plainObjects.bestRank, () =>
      links().length > 1 ? "its prototype is empty" : "its prototype is Object.prototype or null",
    );
  },
};

/**
 * The key for objects whose prototype is `Object.prototype` of any realm, `null`, or an empty object
 * that has no prototype itself. Functions and arrays are never plain.
 */
export const PlainObject: PlainObjectKey = /* @__PURE__ */ defineKey("PlainObject", {
  filedUnder: [[plainObjects, true]],
  examples: () => [imagine("object", OBJECT), imagine("object", null)],
});
