import { core } from "core";
import type { Handles } from "singledispatch";

export class Money {
  cents = 250;
}

declare module "core" {
  interface Nodes {
    money: Money;
  }
}

export const money: Handles<typeof core, Money> = core.extend({ name: "money" }).register(Money, {
  width: () => 10,
  print: ({ cents }) => `${cents / 100}`,
});
