import { expected } from "../arguments.js";
import { keyAboutClass } from "../definitions/about-class.js";
import { checkClass } from "../definitions/class.js";
import type { Kind } from "../definitions/definition.js";
import { atLink, FIRST_LINK } from "../definitions/ranks.js";
import type { Boxed, Wrapper } from "../types/keys.js";
import { wrappedType } from "../values/links.js";
import { imagine, TYPE } from "../values/questions.js";
import { identityOf } from "../values/realms.js";
import { isObjectType } from "../values/reflect.js";

const boxes: Kind = {
  bestRank: /* @__PURE__ */ atLink(FIRST_LINK, "class"),
  search({ ask, links, found }) {
    // A box is the only object that has a link with no identity: that of its wrapper class.
    const link = isObjectType(ask(TYPE)) && links().find(({ identity }) => !identity);
    if (link) found(identityOf(link.prototype!), atLink(link, "class"), () => "it is such a box");
  },
};

/**
 * A key for the boxes of one type of primitive, such as `new Number(1)`. The key `Number` matches
 * only the primitives.
 *
 * @example
 * clone.register(boxed(Number), (box) => Object(box.valueOf()));
 */
export function boxed<W extends Wrapper>(wrapper: W): Boxed<W> {
  if (!wrappedType(identityOf(checkClass("boxed()", wrapper)))) {
    expected("boxed()", "String, Number, Boolean, BigInt or Symbol", wrapper);
  }
  return keyAboutClass("boxed", boxes, wrapper, (prototype) =>
    imagine("object", Object.create(prototype)),
  );
}
