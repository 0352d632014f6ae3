import { area } from "shapes";

export const circles = area
  .extend({ name: "circles" })
  .registerCases("kind", { circle: ({ radius }) => 3 * radius ** 2 });
