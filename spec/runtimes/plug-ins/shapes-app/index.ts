import { circles } from "circles";
import { area } from "shapes";
import { squares } from "squares";

export const total = area.extend().use(circles).use(squares).exhaustive();

export const sample = (): number =>
  total({
    kind: "group",
    members: [
      { kind: "circle", radius: 2 },
      { kind: "square", side: 3 },
    ],
  });
