// What a generic records of each call that adds handlers.
import type { RegisterOptions } from "../types/generic.js";
import type { Callable } from "../values/reflect.js";
import type { Subject } from "./blueprint.js";
import type { Member } from "./keys.js";

/** What a generic shows to one that uses it as a plug-in. */
export interface Holder<L> {
  /** Its name in messages, which is never empty. */
  readonly title: string;
  readonly subject: Subject;
  /** Its own layer, then its parent's, and so on. */
  readonly layers: readonly L[];
}

/** One call of `register`, `registerWith`, `registerCases` or `use`, with its options. */
export interface Request extends RegisterOptions {
  /** The number of layers that its generic has: one more than its parent. */
  readonly depth: number;
}

/** Checks what a factory has made, and returns its handlers by `caseName`. */
export type Unpack = (made: unknown) => Map<unknown, Callable>;

/** A handler, or a factory of handlers. Every generic that gets it from a plug-in shares this one. */
export interface Registration {
  readonly source: Callable;
  /** Only a factory has this. */
  readonly unpack: Unpack | false;
  /** The keys that it was first registered for. */
  readonly members: readonly Member[];
}

/** What one call has asked a generic to run for one key. */
export interface Entry<M extends Member = Member> {
  readonly member: M;
  readonly registration: Registration;
  /** Its name in a table of cases. */
  readonly caseName?: unknown;
  readonly request: Request;
  /** Where `use` has brought it: what was below it in the plug-in. */
  readonly overrode?: readonly Registration[];
  // Only the main entry keeps these two: the plug-in's name, and when a guard was registered.
  plugIn?: string | undefined;
  order?: number;
}

/** Entries for one key, top first: the top one runs, and `next` goes down. A call's is never empty. */
export type Stack<M extends Member = Member> = readonly Entry<M>[];
