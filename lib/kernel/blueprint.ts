import { checkFunction, checkOptions, refuse } from "../arguments.js";
import type { GenericOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";

/** What a call dispatches on: the argument at this position, or what this function returns. */
export type Subject = number | Callable;

/** What a generic is made from, and hands down to its children. */
export interface Blueprint {
  readonly name: string;
  readonly length: number;
  readonly subject: Subject;
  readonly fallback?: Callable | undefined;
}

type Options = GenericOptions & { on?: number | undefined; by?: Function };

const WHERE = "singledispatch()";

/** Reads the arguments of `singledispatch`. */
export function blueprintOf(first: unknown, second: unknown): Blueprint {
  if (typeof first === "object" && second === undefined) return blueprintOf(undefined, first);
  const fallback = first === undefined ? first : checkFunction(WHERE, "fallback", first);
  const options = checkOptions(WHERE, second as Options, {
    name: "string",
    on: "number",
    by: "function",
  });
  const { name = fallback?.name, on = 0, by } = options;
  if (by && options.on !== undefined) refuse(WHERE, 'give "on" or "by", but not both.');
  // A spy in the place of `Number` has no `isInteger`.
  if (!(on >= 0 && on % 1 === 0)) {
    refuse(WHERE, `option "on" is the position of an argument, counted from 0, but got ${on}.`);
  }
  return {
    // A proxy may answer with anything.
    name: typeof name === "string" ? name : "",
    length: fallback?.length ?? by?.length ?? on + 1,
    subject: by ? checkFunction(WHERE, '"by" option', by) : on,
    fallback,
  };
}
