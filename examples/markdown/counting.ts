import { core } from "./core.js";

/** How many calls each operation has had. */
export const counts = { html: 0, text: 0, links: 0 };

/** A plug-in that wraps every call of every operation, those through `self` too. */
export const counting = core.extend({ name: "counting" }).around((next, name) => (...args) => {
  counts[name]++;
  return next(...args);
});
