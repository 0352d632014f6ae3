// The annotation that says what a chain covers, and is checked.
import type { Carries, Chain, EntryPoint } from "./generic.js";
import type { EntryPointOf, NamesOf, SignatureOf } from "./operations/members.js";
import type { AnySet, Operations } from "./operations/set.js";
import type { Signature } from "./signatures.js";
import type { Stage } from "./stage.js";
import type { Covers } from "./steps.js";

/** Only a chain that leaves nothing of `Cases` fits this. */
type Covering<Cases> = { readonly "~leaves"?: (cases: Cases) => never };

/** Always `unknown`. It lets a call of `<F>(generic: Handles<F, Circle>) => …` infer `F`. */
type InferringSignature<F> = [F, 0] extends [never, 1]
  ? { readonly "~chain"?: Carries<F, unknown> }
  : unknown;

/** A set each of whose operations covers `Cases`. It is of mini's generics if either the set or `E` says so. */
type ClaimedSet<E extends EntryPoint, Set, Cases> = Operations<{
  [Name in NamesOf<Set>]: "mini" extends E | EntryPointOf<Set[Name]>
    ? MiniHandles<SignatureOf<Set[Name]>, Cases>
    : Handles<SignatureOf<Set[Name]>, Cases>;
}>;

/** The generic, or the set, whose only step says that it covers `Cases`. */
type Claimed<E extends EntryPoint, F, Cases> = {
  known: [F] extends [Signature]
    ? Chain<E, SignatureOf<F>, [Covers<Cases>]>
    : ClaimedSet<E, F, Cases>;
  generic: Chain<E, F, [Covers<Cases>]>;
}[Stage<F>];

/**
 * A generic function with the signature `F`, whose chain covers at least `Cases`, as in
 * `Handles<Area, Circle>`. `F` may also be the type of a generic, or of a set of operations:
 * `Handles<typeof core, Money>`.
 */
export type Handles<F extends Signature | AnySet, Cases> = Covering<Cases> &
  InferringSignature<F> &
  Claimed<"main", F, Cases>;

/** The same for `singledispatch/mini`. */
export type MiniHandles<F extends Signature | AnySet, Cases> = Covering<Cases> &
  InferringSignature<F> &
  Claimed<"mini", F, Cases>;
