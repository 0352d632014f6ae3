import { checkFunction, checkOptions, refuse } from "../arguments.js";
import type { Subject } from "../hot-path/plan.js";
import type { GenericOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";

/** What a generic is made from, and hands down to its children. */
export interface Blueprint {
  readonly name: string;
  readonly length: number;
  readonly subject: Subject;
  readonly fallback?: Callable | undefined;
  /** Whether only the library calls it, so that it needs no private copy of the caller. */
  readonly isInternal?: boolean;
  /** Whether it serves a dispatching method, whose errors give other advice. */
  readonly isMethod?: boolean;
  /** Whether it is an operation of a set, or a child of one. */
  readonly isOperation?: boolean;
  /** Wraps the dispatching function, as an adapter does. No plug-in brings it. */
  readonly outermost?: (call: Callable) => Callable;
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
