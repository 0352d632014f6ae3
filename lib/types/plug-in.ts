// The types of `use`. `G` is the plug-in's signature.
import type { Related } from "./narrowing.js";
import type { Declared, HandlerFor, IsComputed, PositionIn } from "./signatures.js";

/**
 * The subjects that both signatures declare: `Circle`, for a generic on `Shape` and a plug-in on
 * `Circle | Date`.
 */
type Shared<F, G, Theirs = Declared<G>> = Theirs extends unknown
  ? Related<Declared<F>, Theirs, Theirs>
  : never;

type HasSameSubject<F, G> = [IsComputed<F>, PositionIn<F>] extends [IsComputed<G>, PositionIn<G>]
  ? true
  : false;

/** The compile error for a plug-in that does not fit names this type, and so what would. */
interface PlugInMustBeCallableAs<Handler> {
  readonly "its result, this and other parameters must fit": Handler;
}

/**
 * `PlugIn` if its signature fits, and otherwise what the error is to say, such as that it needs the
 * same `on`.
 */
export type Fitting<F, G, PlugIn> =
  HasSameSubject<F, G> extends false
    ? "a plug-in needs the same `on` or `by`"
    : [Shared<F, G>] extends [never]
      ? "the plug-in's subject is no part of this generic's"
      : [G] extends [HandlerFor<F, Shared<F, G>>]
        ? PlugIn
        : PlugInMustBeCallableAs<HandlerFor<F, Shared<F, G>>>;
