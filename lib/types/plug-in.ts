// The types of `use`. `G` is the plug-in's signature.
import type { IsAmong, Related } from "./narrowing.js";
import type { Declared, HandlerFor, IsComputed, PositionIn } from "./signatures.js";

/** What two parts of one member have in common. Unrelated classes would intersect all the same. */
type Overlap<Member, Left, Whole> = Left extends unknown
  ? Member extends Left
    ? Member
    : Left extends Member
      ? Left
      : Whole extends unknown
        ? [Member | Left] extends [Whole]
          ? [Member & Left] extends [never]
            ? never
            : Member & Left
          : never
        : never
  : never;

/** What is left of `Missing`, given a plug-in that declares `Whole` and does not cover `Left`. */
export type Uncovered<Missing, Whole, Left> = Missing extends unknown
  ? IsAmong<Missing, Whole> extends true
    ? Missing extends Left
      ? Missing
      : Overlap<Missing, Left, Whole>
    : Missing
  : never;

/** The subjects that both signatures declare. */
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

/** `PlugIn` if its signature fits, and otherwise what the error is to say. */
export type Fitting<F, G, PlugIn> =
  HasSameSubject<F, G> extends false
    ? "a plug-in needs the same `on` or `by`"
    : [Shared<F, G>] extends [never]
      ? "the plug-in's subject is no part of this generic's"
      : [G] extends [HandlerFor<F, Shared<F, G>>]
        ? PlugIn
        : PlugInMustBeCallableAs<HandlerFor<F, Shared<F, G>>>;
