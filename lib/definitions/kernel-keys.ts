// What the resolver knows of the three keys that the kernel makes.
import { BY_CLASS, NULL, Nullish, PlainObject } from "../kernel/keys.js";
import { isPlain } from "../values/links.js";
import { TYPE } from "../values/questions.js";
import { type Definition, definitionOf, type Kind } from "./definition.js";
import { atLink, LAST_LINK, SUBCLASS } from "./ranks.js";

// These two values have no links. They rank after literals, with `null` ahead of `Nullish`.
const nothing: Kind = {
  bestRank: SUBCLASS,
  search({ ask, found }) {
    const type = ask(TYPE);
    const reason = (): string => `it is ${type}`;
    if (type === "null") found(NULL, SUBCLASS, reason);
    if (type === "null" || type === "undefined") found(Nullish, SUBCLASS + 1, reason);
  },
};

const plainObjects: Kind = {
  bestRank: /* @__PURE__ */ atLink(LAST_LINK, "plain"),
  search({ links, found }) {
    if (!isPlain(links())) return;
    found(PlainObject, plainObjects.bestRank, () =>
      links().length > 1 ? "its prototype is empty" : "its prototype is Object.prototype or null",
    );
  },
};

/** The one member of `null`, `Nullish` or `PlainObject`. For any other key, nothing. */
export function kernelKey(key: unknown): Definition[] | undefined {
  const kind = key === PlainObject ? plainObjects : (key === null || key === Nullish) && nothing;
  const identity = (key ?? NULL) as object;
  if (!kind) return undefined;
  return [
    definitionOf(key, `${key}`, { identity, route: BY_CLASS, filedUnder: [[kind, identity]] }),
  ];
}
