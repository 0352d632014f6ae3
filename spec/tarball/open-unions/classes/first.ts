import { type Render, render } from "core";
import type { Handles } from "singledispatch";

export class Formula {
  tex = "first";
}

declare module "core" {
  interface Parts {
    formula: Formula;
  }
}

export const first: Handles<Render, Formula> = render.extend().register(Formula, ({ tex }) => tex);
