// What a set's `register` methods take. `Ops` is a union of `Operation`. Here and in `results.ts`, an
// exported type may open with a test that always holds. That makes the compiler write the type's
// name, and none of its parts, where a user exports a method by itself.
import type { Case, FunctionOnly, NotATag, Offered } from "../cases.js";
import type { LeftBy } from "../coverage.js";
import type { EntryPoint, In } from "../generic.js";
import type { AnyInstanceOf } from "../instances.js";
import type { KeyArgument, MiniKeyArgument } from "../key-argument.js";
import type { Context, Tagged } from "../keys.js";
import type { Instance, Match } from "../match.js";
import type { Related } from "../narrowing.js";
import type { Declared, Handler } from "../signatures.js";
import type { Probe } from "../stage.js";
import type { AnyOf, AreLiterals, NameOf, NamesIn, Readings } from "../tags.js";
import type { Operation, Over, SubjectOf } from "./members.js";

/** The key that a set's `register` takes: one that a generic's would take, such as `DateConstructor`. */
export type SetKey<E extends EntryPoint, Subject, K> = [K, K] extends [never, never]
  ? K | Context<Subject>
  : In<E, KeyArgument<Over<Subject>, K>, MiniKeyArgument<Over<Subject>, K>>;

/** Whether the key `K` would cover a part of `Left`: `true` for `Date`, where a `Date` is left. */
type Narrows<Left, K> = [Left] extends [LeftBy<Left, [K]>] ? false : true;

/**
 * What a key matches of the members that a subject declares. For an unrelated class `Match` gives an
 * intersection, such as `Output & Input`, which no case needs a handler for.
 */
type Reached<Subject, K, Matched = Match<Subject, K>> = unknown extends Subject
  ? Matched
  : K extends readonly (infer Member)[]
    ? Reached<Subject, Member>
    : K extends Tagged<unknown, unknown>
      ? Matched
      : [
            Related<Subject, Instance<K>, K extends Function ? AnyInstanceOf<K> : Instance<K>>,
          ] extends [never]
        ? never
        : Matched;

/**
 * The names of the operations that have yet to cover some of what the key `K` covers. It waits until `K` is
 * inferred: the compiler would otherwise spell out each whole chain for a key that it does not know.
 */
type Needing<Ops, K, Inferred = Probe<K>> = Inferred extends unknown
  ? unknown extends Inferred
    ? never
    : Ops extends Operation
      ? Narrows<LeftBy<Reached<Declared<Ops["signature"]>, K>, Ops["steps"]>, K> extends true
        ? Ops["name"]
        : never
      : never
  : never;

/** The names of the tags that an operation has left, such as `"table"`, or `string` if they cannot be listed. */
type TagsLeft<
  Op extends Operation,
  On,
  Left = LeftBy<Declared<Op["signature"]>, Op["steps"]>,
> = unknown extends Left
  ? string
  : AreLiterals<NamesIn<Left, On>> extends true
    ? NamesIn<Left, On>
    : string;

/** The operations whose tags cannot be listed, as those of `unknown` cannot. */
type Unlisted<Ops, On> = Ops extends Operation
  ? string extends TagsLeft<Ops, On>
    ? Ops
    : never
  : never;

/** For each tag, the operations that have it left: `{ table: "print" | "width" }`. */
type NeedingByTag<Ops extends Operation, On> = { [Op in Ops as TagsLeft<Op, On>]: Op["name"] };

type At<ByTag, Name> = Name extends keyof ByTag ? ByTag[Name] : never;

/** The same as `Needing`, for a name in a table. Mostly that is one look-up. */
type NeedingTag<Ops extends Operation, On, Tag> = [Unlisted<Ops, On>] extends [never]
  ? At<NeedingByTag<Ops, On>, NameOf<Tag>>
  : Needing<Ops, Tagged<On, [Readings<Tag>]>>;

/** Each operation's signature, by its name: `{ print: Print; width: Width }`. */
type Signatures<Ops extends Operation> = { [Op in Ops as Op["name"]]: Op["signature"] };

/** A member for each name, which is optional unless it is `Needed`: `{ print: 0; width?: 0 }`. */
type Outline<Names extends PropertyKey, Needed> = Record<Extract<Names, Needed>, 0> &
  Partial<Record<Exclude<Names, Needed>, 0>>;

/** The handlers for the key `K`, such as `{ print: (money: Money) => string; width?: … }`. */
type HandlersFor<All, Members, K> = Members extends unknown
  ? { [Name in keyof Members]: Handler<All[Name & keyof All], K> }
  : never;

/** The same for one name in a table. */
type HandlersForTag<All, Members, On, Tag extends PropertyKey> = Members extends unknown
  ? { [Name in keyof Members]: Case<All[Name & keyof All], On, Tag> }
  : never;

/** The compile error for a misspelt operation names this type, and so the valid ones. */
interface NotAnOperation_ExpectedOneOf<Names> {
  readonly "an operation among": Names;
}

/** `Handlers`, and no `widht` beside them. The compiler infers from this which names are `Given`. */
type Only<Handlers, Names, Given> = [keyof Given] extends [Names]
  ? NoInfer<Handlers>
  : NoInfer<Handlers> & {
      [Name in keyof Given]: Name extends Names ? unknown : NotAnOperation_ExpectedOneOf<Names>;
    };

/** The operations that a case must give. `Object` is no case: it gives a default to any of them. */
type Needed<Ops, K> = [K, ObjectConstructor] extends [ObjectConstructor, K]
  ? never
  : Needing<Ops, K>;

/** What `register` takes for the key `K`, and what the factory of `registerWith` returns. */
export type SetHandlers<Ops extends Operation, K, Given> = [K] extends [unknown]
  ? Only<HandlersFor<Signatures<Ops>, Outline<Ops["name"], Needed<Ops, K>>, K>, Ops["name"], Given>
  : never;

/** The type for one name in a table. As for a generic, it costs nothing until `On` is inferred. */
type SetCase<
  Ops extends Operation,
  On,
  Tag extends PropertyKey,
  Inferred = Probe<On>,
> = Inferred extends unknown
  ? unknown extends Inferred
    ? unknown
    : IsMisspelt<SubjectOf<Ops>, On, Tag> extends true
      ? Case<Over<SubjectOf<Ops>>, On, Tag>
      : HandlersForTag<Signatures<Ops>, Outline<Ops["name"], NeedingTag<Ops, On, Tag>>, On, Tag>
  : never;

/** `true` for `"txet"`, where the subject has only the tag `"text"`. The first test is the fast one. */
type IsMisspelt<Subject, On, Tag extends PropertyKey> =
  NameOf<Tag> extends NamesIn<Subject, On>
    ? false
    : Case<Over<Subject>, On, Tag> extends NotATag
      ? true
      : false;

/** A table with the names that `Shape` has, such as `{ text: { print: …; width: … } }`. */
type SetTable<Ops extends Operation, On, Shape, Names = Ops["name"]> = {
  [Tag in keyof Shape]: Only<SetCase<Ops, On, Tag>, Names, Shape[Tag]>;
};

/** The tags for an editor to offer, and within each the operations. */
type SetOffered<Ops extends Operation, On, Given> = Offered<
  Over<SubjectOf<Ops>>,
  On,
  Given,
  AnyOf<Ops["name"]>
>;

/** A function that makes such a table, as `({ self }) => ({ text: … })` does. */
interface SetTableFactory<
  Tools,
  Ops extends Operation,
  On,
  Shape,
  IfFunction,
> extends FunctionOnly<IfFunction> {
  (context: Tools): SetTable<Ops, On, Shape> | SetOffered<Ops, On, keyof Shape>;
}

/** What a set's `registerCases` takes. It is built as `CasesArgument` is, and for the same reasons. */
export type SetCases<Tools, Ops extends Operation, On, Given, Made, IfFunction> =
  | (SetTable<Ops, On, Given> & ([IfFunction] extends [never] ? unknown : never))
  | SetOffered<Ops, On, keyof Given | IfFunction>
  | SetTableFactory<Tools, Ops, On, Made, IfFunction>;
