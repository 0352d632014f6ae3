import { type Render, render } from "core";
import type { InlineMath, Math } from "mdast-util-math";
import type { Handles } from "singledispatch";

export type { InlineMath, Math };

export const first: Handles<Render, Math | InlineMath> = render
  .extend()
  .registerCases("type", { math: ({ value }) => value, inlineMath: ({ value }) => value });
