// What the type of a set of operations says. `Set` is that type, and `G` the type of one operation.
import type { LeftBy } from "../coverage.js";
import type { Carries } from "../generic.js";
import type { Declared, Signature } from "../signatures.js";

/** The signature of a generic's type: `Area` for `typeof area`. A signature stays as it is. */
export type SignatureOf<G> = "~chain" extends keyof G
  ? G extends { "~chain"?: Carries<infer F extends Signature, unknown> }
    ? F
    : never
  : Extract<G, Signature>;

/** The steps in a generic's chain, such as `[DateConstructor]`. */
export type StepsIn<G> = G extends { "~chain"?: Carries<unknown, infer Done extends unknown[]> }
  ? Done
  : [];

/** What a generic's chain leaves of its subject: `Square`, if it has only circles. */
export type LeftIn<G> = LeftBy<Declared<SignatureOf<G>>, StepsIn<G>>;

type IsMini<G> = G extends { extend: unknown } ? ("prefer" extends keyof G ? false : true) : false;

/** `"mini"` if any of these generics is from that entry point, and `"main"` for a bare signature. */
export type EntryPointOf<G> = true extends IsMini<G> ? "mini" : "main";

export type MethodName =
  | "register"
  | "registerWith"
  | "registerCases"
  | "use"
  | "around"
  | "extend"
  | "exhaustive"
  | "prefer"
  | "unregister";

/** The names of a set's operations, such as `"print" | "width"`. */
export type NamesOf<Set> = Exclude<keyof Set, MethodName | `~${string}`>;

export type EntryPointIn<Set> = EntryPointOf<Set[NamesOf<Set>]>;

/** All that a call's arguments depend on, for one operation. An interface would carry its whole set along. */
export type Operation<Name = PropertyKey, F = unknown, Done = unknown> = {
  name: Name;
  signature: F;
  steps: Done;
};

/**
 * A set as a union: `Operation<"print", Print, []> | Operation<"width", Width, []>`. The compiler
 * goes through a parameter's types again for each handler, and these are far smaller than the set's.
 */
export type Each<Set, Name = NamesOf<Set>> = Name extends keyof Set
  ? Operation<Name, SignatureOf<Set[Name]>, StepsIn<Set[Name]>>
  : never;

/** What any of these operations dispatches on, such as `Node`. */
export type SubjectOf<Ops> = Ops extends Operation ? Declared<Ops["signature"]> : never;

/** A signature that stands for a whole set where only the subject matters, as it does for a key. */
export type Over<Subject> = (subject: Subject) => unknown;
