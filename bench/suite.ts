// What every host runs: one row, after the other generics have run hot.
import * as main from "singledispatch";
import * as decorators from "singledispatch/decorators";
import * as mini from "singledispatch/mini";
import { operations } from "singledispatch/operations";
import { baselines, type Contender, miniOf, ours, peers } from "./contenders.js";
import { measure, pollute } from "./measure.js";
import type { Read } from "./row.js";
import { rows } from "./rows/index.js";
import type { Summary } from "./timing.js";

export interface Job {
  readonly name: string;
  readonly withPeers: boolean;
  /** The folder of another build of the package, to measure beside this one. */
  readonly against?: string;
}

export const byDefault = ours("singledispatch", { ...main, ...decorators, operations });

const separate: Contender = {
  name: "separate generics",
  write: (row) => row.sources?.separate,
  scope: main,
};

export function runRow(
  { name, withPeers }: Job,
  read: Read,
  ...more: Contender[]
): Record<string, Summary> {
  const contenders = [
    ...baselines,
    byDefault,
    miniOf({ ...mini, operations }),
    separate,
    ...more,
    ...(withPeers ? peers : []),
  ];
  pollute(contenders);
  return measure(rows[name].make(read), contenders);
}
