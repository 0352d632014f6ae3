// Types that only the declarations of earlier releases name. `scripts/declarations.ts` puts each where
// they look for it. Nothing else may use them, and none may go.
import type { Case, CaseTable, CheckedField, TableFactory } from "./cases.js";
import type { Unhandled } from "./coverage.js";
import type { RegisterOptions } from "./generic.js";
import type { KeyArgument } from "./key-argument.js";
import type { Unit as OneValue } from "./narrowing.js";
import type { Declared } from "./signatures.js";
import type { Lacks, Used } from "./steps.js";
import type { PathOf, Readings, TagAt, WithoutTags } from "./tags.js";

/** The names that are known: none of a `Record<string, …>`. */
export type Literals<Name> = Name extends PropertyKey
  ? {} extends Record<Name, 0>
    ? never
    : Name
  : never;

/** The tags in `T` that have one of these names. */
export type CaseTags<T, Path, Name> =
  TagAt<T, Path> extends infer Tag
    ? Tag extends Readings<Name>
      ? Tag
      : Extract<Readings<Name>, Tag>
    : never;

/** What is left of `Missing` after a table with these names. */
export type WithoutCases<F, Missing, On, Names> = WithoutTags<
  Missing,
  PathOf<On>,
  CaseTags<Declared<F>, PathOf<On>, Literals<Names>>
>;

/** What is left of `Missing` after a plug-in that declares `Whole` and does not cover `Left`. */
export type Uncovered<Missing, Whole, Left> = Unhandled<
  Missing,
  Used<(value: Whole) => unknown, [Lacks<(value: Whole) => unknown, Left>]>
>;

/** What is left of `Missing` after these tags at a path, given as its first step and the rest. */
export type WithoutTagsAt<Missing, Step extends PropertyKey, Rest, Tag> = WithoutTags<
  Missing,
  [Step, ...Extract<Rest, readonly unknown[]>],
  Tag
>;

// The parameters of a `registerCases` that was exported by itself. They took a table's names.

type ByNames<F, On, Names extends PropertyKey> = { [Name in Names]: Case<F, On, Name> };

/** One release gave this a table's names, and the next its shape. */
export type Cases<F, On, Given> = [Given] extends [PropertyKey]
  ? ByNames<F, On, Given>
  : CaseTable<F, On, Given>;

export type CasesIfAny<F, On, Names extends PropertyKey, _MadeNames> = ByNames<F, On, Names>;

/** One release gave this four arguments, and the next five. */
export type CasesFactory<Context, F, On, Given, IfFunction = "four"> = [IfFunction] extends ["four"]
  ? (context: Context) => ByNames<F, On, Given & PropertyKey>
  : TableFactory<Context, F, On, Given, IfFunction>;

export type CheckedStep<T, Step> = CheckedField<T, Step>;
export type CheckedPath<T, Path> = CheckedField<T, Path>;

// The parameters of mini's `register`.

export interface Verdicts<F, K> {
  false: KeyArgument<F, K>;
  true: 'this key needs the main entry: import from "singledispatch"';
}
export type Options = Pick<RegisterOptions, "replace">;

// Small tests, which show where the compiler writes out a conditional type that it cannot yet decide.

export type Unit<T, _Whole = T> = OneValue<T>;
export type Construct = abstract new (...args: never) => unknown;
export type Same<A, B> = [A, B] extends [B, A] ? true : false;
export type MaybeObject<T> = [T] extends [object] ? unknown : never;
export type IsWideNumber<T> = [T] extends [number] ? (0 | 0.5 extends T ? true : false) : false;
