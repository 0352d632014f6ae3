import { expect } from "chai";
import { HOT } from "../support/heat.js";

export const date = new Date();

export const wrapping =
  (mark) =>
  ({ next }) =>
  (value) =>
    `${mark}(${next(value)})`;

/** What a generic answers, which must be the same on every call until it is hot. */
export function answer(generic, value = date) {
  const all = new Set(Array.from({ length: HOT }, () => generic(value)));
  expect(all.size).to.equal(1);
  return generic(value);
}
