// The annotation that says what a chain covers, and is checked.
import type { Carries, Chain, EntryPoint } from "./generic.js";
import type { Signature } from "./signatures.js";
import type { Stage } from "./stage.js";
import type { Covers } from "./steps.js";

/** The signature of a generic's type: `Area` for `typeof area`. A signature stays as it is. */
export type SignatureOf<G> = "~chain" extends keyof G
  ? G extends { "~chain"?: Carries<infer F extends Signature, unknown> }
    ? F
    : never
  : Extract<G, Signature>;

/** Only a chain that leaves nothing of `Cases` fits this. */
type Covering<Cases> = { readonly "~leaves"?: (cases: Cases) => never };

/** Always `unknown`. It lets a call of `<F>(generic: Handles<F, Circle>) => …` infer `F`. */
type InferringSignature<F> = [F, 0] extends [never, 1]
  ? { readonly "~chain"?: Carries<F, unknown> }
  : unknown;

type Claimed<E extends EntryPoint, F extends Signature, Cases> = {
  known: Chain<E, SignatureOf<F>, [Covers<Cases>]>;
  generic: Chain<E, F, [Covers<Cases>]>;
}[Stage<F>];

/**
 * A generic function with the signature `F`, whose chain covers at least `Cases`, as in
 * `Handles<Area, Circle>`. `F` may also be a generic's type: `Handles<typeof area, Circle>`.
 */
export type Handles<F extends Signature, Cases> = Covering<Cases> &
  InferringSignature<F> &
  Claimed<"main", F, Cases>;

/** The same for `singledispatch/mini`. */
export type MiniHandles<F extends Signature, Cases> = Covering<Cases> &
  InferringSignature<F> &
  Claimed<"mini", F, Cases>;
