import { core } from "core";
import type { Handles } from "singledispatch";

export type Table = { kind: "table"; columns: number };

declare module "core" {
  interface Nodes {
    table: Table;
  }
}

export const tables: Handles<typeof core, Table> = core.extend().registerCases("kind", {
  table: {
    width: ({ columns }) => 100 * columns,
    print: ({ columns }) => "|".repeat(columns),
  },
});
