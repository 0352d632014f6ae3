// What a set is after a call. `Set` is its type before, and `Name` the name of one of its operations.
import type { Sure } from "../cases.js";
import type { Chain } from "../generic.js";
import type { AfterPlugIn, Recorded, Table } from "../steps.js";
import type { EntryPointOf, NamesOf, SignatureOf, StepsIn } from "./members.js";
import type { Operations } from "./set.js";

type Pair<Name, G> = [Name, G];

/**
 * A set of these generics, which reads `Operations<{ print: … }>`. It is built again from pairs,
 * because the compiler would otherwise carry every earlier set of a chain along, until that is too deep.
 */
type Settled<Members> = {
  [Name in keyof Members]: Pair<Name, Members[Name]>;
}[keyof Members] extends infer Pairs extends Pair<PropertyKey, unknown>
  ? Operations<{ [One in Pairs as One[0]]: One[1] }>
  : never;

/** The same generic, with other steps. */
type WithSteps<G, Done extends unknown[]> = Chain<EntryPointOf<G>, SignatureOf<G>, Done>;

/** What `operations` returns. It leaves out a spread set's members that are only for the compiler. */
export type NewSet<Given> = [Given] extends [unknown]
  ? Settled<Pick<Given, NamesOf<Given>>>
  : never;

/** The set with a step for the key `K` in each operation that is `Given`, as `print` is in `{ print }`. */
export type AfterKey<Set, K, Given> = [K | Given] extends [unknown]
  ? Settled<{
      [Name in NamesOf<Set>]: Given extends Record<Name, unknown>
        ? WithSteps<Set[Name], [...StepsIn<Set[Name]>, Recorded<K>]>
        : Set[Name];
    }>
  : never;

/** `{ print: 0 }` for `{ print: Print }`. It spares the compiler the working out of each handler's type. */
type NamesOnly<Handlers> = { [Name in keyof Handlers]: 0 };

/** The names in a table whose cases are sure to give an operation: `"text"` for `{ text: { print } }`. */
type TagsGiving<Shape, Case, Tag = Sure<Shape>> = Tag extends keyof Shape
  ? NamesOnly<Shape[Tag]> extends Case
    ? Tag
    : never
  : never;

type WithTable<G, On, Tags> = [Tags] extends [never]
  ? G
  : WithSteps<G, [...StepsIn<G>, Table<On, Tags>]>;

/** The set after a table, which was either `Given` or `Made` by a factory. */
export type AfterTable<Set, On, Given, Made> = [On | Given | Made] extends [unknown]
  ? Settled<{
      [Name in NamesOf<Set>]: WithTable<
        Set[Name],
        On,
        TagsGiving<Given, Record<Name, unknown>> | TagsGiving<Made, Record<Name, unknown>>
      >;
    }>
  : never;

type AfterOne<G, Theirs> = WithSteps<
  G,
  AfterPlugIn<SignatureOf<G>, StepsIn<G>, SignatureOf<Theirs>, StepsIn<Theirs>>
>;

/**
 * One operation after the use of each set in a tuple. A list of unknown length adds nothing. The
 * first test stops at `any`, which the compiler puts in when it compares two sets.
 */
type AfterEach<G, Name, List> = unknown extends List
  ? G
  : [List] extends [readonly [infer First, ...infer Others]]
    ? AfterEach<Name extends keyof First ? AfterOne<G, First[Name]> : G, Name, Others>
    : G;

/** The set after it has used another, or a list of them. */
export type AfterPlugIns<Set, PlugIns> = [PlugIns] extends [unknown]
  ? Settled<{
      [Name in NamesOf<Set>]: AfterEach<
        Set[Name],
        Name,
        [PlugIns] extends [readonly unknown[]] ? PlugIns : [PlugIns]
      >;
    }>
  : never;
