// Built on another plug-in, whose case it also wraps.
import type { core } from "core";
import { Money, money } from "money";
import type { Handles } from "singledispatch";

export type Range = { kind: "range"; from: Money; to: Money };

declare module "core" {
  interface Nodes {
    range: Range;
  }
}

export const ranges: Handles<typeof core, Money | Range> = money
  .extend({ name: "ranges" })
  .registerWith(Money, ({ next }) => ({ print: (sum) => `€${next.print(sum)}` }))
  .registerCases("kind", ({ self }) => ({
    range: {
      width: ({ from, to }) => self.width(from) + self.width(to),
      print: ({ from, to }) => `${self.print(from)}-${self.print(to)}`,
    },
  }));
