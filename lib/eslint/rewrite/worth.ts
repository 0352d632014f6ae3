// Whether a rewrite would read better than its ladder. These are judgements, and not about safety.
import { placeOf } from "../analysis/tests.js";
import type { Job, Step } from "./job.js";
import { isEntry } from "./keys.js";
import { resultOf } from "./pieces.js";
import { refuse } from "./refusal.js";

/** A longer row of `literal` or `tagged` keys reads worse than any `switch`. */
const MAX_LITERAL_ROWS = 4;
const MAX_TAG_ROWS = 8;

function returnsConstant({ piece }: Step, { file, parameters }: Job): boolean {
  const result = resultOf(piece);
  const value = result?.type === "UnaryExpression" ? result.argument : result;
  if (!value || value.type === "Literal") return !!value;
  if (value.type === "TemplateLiteral") return !value.expressions.length;
  const place = placeOf(value);
  return !!place && !parameters.includes(file.source.variableOf(place.root)!);
}

export function checkWorth(job: Job): void {
  const { steps, file } = job;
  const madeBy = (maker: string): Step[] =>
    steps.filter(({ keys }) => keys.every((key) => key.maker === maker));
  const isPlainValues =
    steps.length > MAX_LITERAL_ROWS && madeBy("literal").length >= steps.length - 1;
  if (isPlainValues || steps.every((step) => returnsConstant(step, job))) refuse("lookUp");
  // A rung that is no entry interrupts the table.
  const rows = madeBy("tagged").filter(({ keys }) => !isEntry(keys, file));
  const groups = rows.filter(({ keys }) => keys.length > 1);
  if (rows.length > MAX_TAG_ROWS || groups.length > Math.max(1, steps.length / 3)) refuse("groups");
}
