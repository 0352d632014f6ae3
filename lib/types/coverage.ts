import type { AnyInstanceOf, AnySubclassOf, InstanceOf } from "./instances.js";
import type {
  Exact,
  Literal,
  NullishKey,
  PlainObjectKey,
  Protocol,
  SubclassOf,
  Tagged,
} from "./keys.js";
import type { Objects, Plain } from "./match.js";

/** `T` if just one value has that type. */
type Unit<T, Whole = T> = T extends unknown
  ? [Whole] extends [T]
    ? T extends PropertyKey
      ? {} extends Record<T, 0>
        ? never
        : T
      : T extends object
        ? never
        : bigint extends T
          ? never
          : unknown extends T
            ? never
            : T
    : never
  : never;

/** The values that a list is sure to hold. */
type Units<Values extends readonly unknown[]> = number extends Values["length"]
  ? never
  : { [Index in keyof Values]: Unit<Values[Index]> }[number];

type Covered<Member, C> = [InstanceOf<C>] extends [object]
  ? Extract<Objects<Member>, AnyInstanceOf<C>>
  : Extract<Member, InstanceOf<C>>;

/** A member of the declared type, if the key is sure to match all its values. */
type CoveredBy<Member, K> = K extends null
  ? Extract<Member, null>
  : K extends Function
    ? Covered<Member, K>
    : K extends readonly (infer Inner)[]
      ? readonly Function[] extends K
        ? never
        : CoveredBy<Member, Inner>
      : K extends Tagged<infer Field extends PropertyKey, infer Tags extends readonly unknown[]>
        ? Extract<Objects<Member>, Record<Field, Units<Tags>>>
        : K extends Literal<infer Values extends readonly unknown[]>
          ? Extract<Member, Units<Values>>
          : K extends Protocol<infer T>
            ? unknown extends T
              ? never
              : Extract<Member, T & {}>
            : K extends NullishKey
              ? Extract<Member, null | undefined | void>
              : K extends PlainObjectKey
                ? Extract<Member, Plain>
                : K extends Exact<infer C>
                  ? InstanceOf<C> extends Member
                    ? Covered<Member, C>
                    : never
                  : K extends SubclassOf<infer C>
                    ? Extract<Member, AnySubclassOf<C>>
                    : never;

/** A member with several tags keeps the ones that this key leaves. */
type Remainder<Member, K> =
  K extends Tagged<infer Field extends keyof Member, infer Tags extends readonly unknown[]>
    ? [Units<Tags> & Member[Field]] extends [never]
      ? Member
      : Member & Pick<{ [_ in Field]: Exclude<Member[Field], Units<Tags>> }, Field>
    : Member;

type Without<Missing, K> = Missing extends unknown
  ? [CoveredBy<Missing, K>] extends [never]
    ? [K] extends [Tagged<unknown, unknown>]
      ? Remainder<Missing, K>
      : Missing
    : never
  : never;

type Everything = string | number | boolean | bigint | symbol | null | undefined | object;

/** What is left of the type `Missing` once the key `K` has a handler. */
export type Unhandled<Missing, K> = [K] extends [readonly [infer First, ...infer Others]]
  ? Unhandled<Unhandled<Missing, First>, Others>
  : unknown extends Missing
    ? Everything extends Without<Everything, K>
      ? unknown
      : Without<Everything, K>
    : Without<Missing, K>;
