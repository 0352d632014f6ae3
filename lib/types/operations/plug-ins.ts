// What a set's `use` takes.
import type { Fitting } from "../plug-in.js";
import type { NamesOf, SignatureOf } from "./members.js";
import type { AnySet } from "./set.js";

/** What is wrong with each operation of a plug-in, such as `{ width: PlugInMustBeCallableAs<…> }`, or `never`. */
type Misfit<Set, PlugIn, Name = NamesOf<PlugIn>> = Name extends NamesOf<Set> & keyof PlugIn
  ? Fitting<SignatureOf<Set[Name]>, SignatureOf<PlugIn[Name]>, never> extends infer Problem
    ? [Problem] extends [never]
      ? never
      : { [_ in Name]: Problem }
    : never
  : `the set lacks this plug-in's operation ${Name & string}`;

/** A plug-in's own type if it fits the set, and otherwise what the error is to say. */
type FittingSet<Set, PlugIn> = [PlugIn] extends [AnySet]
  ? [Misfit<Set, PlugIn>] extends [never]
    ? PlugIn
    : Misfit<Set, PlugIn>
  : "a set takes a set of operations as its plug-in";

/** A set that fits, or a list such as `[money, tables]`. The first branch holds while `PlugIns` is being inferred. */
export type SetPlugIns<Set, PlugIns> = [PlugIns, PlugIns] extends [never, never]
  ? PlugIns
  : [PlugIns] extends [readonly unknown[]]
    ? NoInfer<{ [Index in keyof PlugIns]: FittingSet<Set, PlugIns[Index]> }>
    : NoInfer<FittingSet<Set, PlugIns>>;
