import { childrenOf } from "./walker.js";

/** A plug-in that also visits the `b` in `a.b`. Every other user of `childrenOf` is unaffected. */
export const withPropertyNames = childrenOf.extend().registerCases("type", ({ next }) => ({
  MemberExpression: (node) => (node.computed ? next(node) : [...next(node), node.property]),
}));
