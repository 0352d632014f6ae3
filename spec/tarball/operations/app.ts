import { core, type Width } from "core";
import { Money, money } from "money";
import { ranges } from "ranges";
import { singledispatch } from "singledispatch";
import { operations } from "singledispatch/operations";
import { tables } from "tables";

const { print, depth } = operations({ ...core, depth: singledispatch<Width>() })
  .use([money, ranges, tables])
  .register(Money, { depth: () => 0 })
  .registerCases("kind", ({ self }) => ({
    text: { depth: () => 0 },
    table: { depth: () => 0 },
    range: { depth: () => 1 },
    list: { depth: ({ items }) => 1 + Math.max(...items.map((item) => self.depth(item))) },
  }))
  .exhaustive();

const range = { kind: "range", from: new Money(), to: new Money() } as const;
const items = [
  { kind: "text", value: "a" } as const,
  range,
  { kind: "table", columns: 2 } as const,
];

export const sample: string = [print, depth].map((one) => one({ kind: "list", items })).join();
