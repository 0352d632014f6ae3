// What `singledispatch` returns. Each of these is the very type that its name annotates, but with one
// type argument. So a helper `<M>(generic: Generic<Area, M>) => …` finds out that a new generic lacks
// every `Shape`, where it would otherwise copy the default, `unknown`. Its declarations may need that.
import type * as annotations from "./generic.js";
import type { Signature } from "./signatures.js";

/** A generic function with the signature `F`, which has no handlers yet. */
export type Generic<F extends Signature> = annotations.Generic<F>;

/** A generic function from `singledispatch/mini`, which has no handlers yet. */
export type MiniGeneric<F extends Signature> = annotations.MiniGeneric<F>;
