import { askValue, TYPE } from "../values/questions.js";
import { type Definition, type Kind, NONE } from "./definition.js";
import { SUBCLASS } from "./ranks.js";

// These two values have no links. They rank after literals, with `null` ahead of `Nullish`.
export const nothing: Kind = {
  bestRank: SUBCLASS,
  search({ ask, found }) {
    const type = ask(TYPE);
    const reason = (): string => `it is ${type}`;
    if (type === "null") found("null", SUBCLASS, reason);
    if (type === "null" || type === "undefined") found("nullish", SUBCLASS + 1, reason);
  },
};

export const NULL: Definition = {
  key: null,
  label: "null",
  identity: nothing,
  filedUnder: [[nothing, "null"]],
  guards: NONE,
  refines: NONE,
  examples: () => [askValue(null)],
};
