// A plan is the busy part of a cache, as tests that an engine can run fast. It knows no rule either.
import type { Node } from "../cache/node.js";
import type { Question } from "../values/questions.js";
import type { Callable } from "../values/reflect.js";

/** What a call dispatches on: the argument at this position, or what this function returns. */
export type Subject = number | Callable;

export type Test = Pick<Question, "read" | "forPlan" | "source" | "path">;

/** An object, and what it inherited from when the plan was made. */
export type Inheritance = readonly [heir: object, parent: object | null];

export interface Case {
  readonly answer: unknown;
  readonly hits: number;
  readonly branch: Plan;
}

/** Reads one answer. For any but those of its cases, it goes to `otherwise` or else on in the cache. */
export interface Switch {
  readonly is: "switch";
  readonly fork: Node;
  readonly question: Test;
  /** Busiest first. */
  readonly cases: readonly Case[];
  readonly otherwise?: Plan;
}

/** Tests with `instanceof`, provided that the `links` are as they were. A throw counts as a no. */
export interface Ladder {
  readonly is: "ladder";
  readonly links: readonly Inheritance[];
  readonly rungs: readonly (readonly [prototype: object, branch: Plan])[];
  readonly otherwise: Plan;
}

export type Plan =
  | { readonly is: "handler"; readonly handler: Callable }
  /** Goes on in the cache, with this answer at that fork. */
  | { readonly is: "miss"; readonly fork: Node; readonly answerOf: (value: never) => unknown }
  | { readonly is: "types"; readonly cases: readonly Case[]; readonly hits: number }
  | {
      readonly is: "tests";
      readonly tests: readonly (readonly [test: Test, branch: Plan])[];
      readonly otherwise: Plan;
    }
  | Switch
  | Ladder;

/** What a running plan falls back on. */
export interface Source {
  readonly subject: Subject;
  /** Makes a whole call through the cache. */
  readonly viaCache: Callable;
  /** The function to run for a subject. */
  find(value: unknown): Callable;
  /** The same, for a subject that has given this answer at a fork. No question is asked twice. */
  resume(fork: Node, answer: unknown, value: unknown): Callable;
}

/** Turns a plan into generated code, or into nothing if that fails. `arities` are the sampled numbers of arguments. */
export type Runner = (plan: Plan, source: Source, arities: Set<number>) => Callable | undefined;

/** The most tests that one fork has. */
export const FEW = 8;

const hitsIn = (cases: readonly Case[]): number => cases.reduce((sum, { hits }) => sum + hits, 0);

/** The busiest cases, if testing for each in turn settles most calls. Otherwise none. */
export function worthTesting({ cases }: Switch, limit: number): Case[] {
  const busiest = cases.slice(0, limit);
  const share = limit > FEW ? 0.8 : 0.95;
  return hitsIn(busiest) > share * hitsIn(cases) ? busiest : [];
}

/** One test, which joins the run of tests that follows it. */
export function ifElse(test: Test, branch: Plan, otherwise: Plan): Plan {
  const isRun = otherwise.is === "tests" && otherwise.tests.length < FEW;
  return isRun
    ? { ...otherwise, tests: [[test, branch], ...otherwise.tests] }
    : { is: "tests", tests: [[test, branch]], otherwise };
}
