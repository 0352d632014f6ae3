// This one knows only its own type.
import { singledispatch } from "singledispatch";

export const squares = singledispatch<(shape: { kind: "square"; side: number }) => number>({
  name: "squares",
}).registerCases("kind", { square: ({ side }) => side ** 2 });
