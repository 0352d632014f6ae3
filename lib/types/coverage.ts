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
import type { Plain, Primitive } from "./match.js";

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

/** Drops the object types that are a `T`. A primitive stays, though it may have that shape. */
type WithoutObjects<Missing, T> = Missing extends T
  ? Missing extends Primitive
    ? Missing
    : never
  : Missing;

type WithoutClass<Missing, C> = Function extends C
  ? Missing
  : [InstanceOf<C>] extends [object]
    ? WithoutObjects<Missing, AnyInstanceOf<C>>
    : Exclude<Missing, InstanceOf<C>>;

type WithoutExact<Missing, C> = Missing extends unknown
  ? InstanceOf<C> extends Missing
    ? WithoutClass<Missing, C>
    : Missing
  : never;

/** A member with several tags keeps the ones that are not among `Tag`. */
type WithoutTags<Missing, Field extends PropertyKey, Tag> = Missing extends Primitive
  ? Missing
  : Missing extends Record<Field, infer Own>
    ? [Own] extends [Tag]
      ? never
      : [Own & Tag] extends [never]
        ? Missing
        : Missing & Record<Field, Exclude<Own, Tag>>
    : Missing;

/** What a single key leaves. A guard leaves everything, and so does a list of unknown length. */
type Without<Missing, K> = K extends null
  ? Exclude<Missing, null>
  : K extends Function
    ? WithoutClass<Missing, K>
    : K extends Tagged<infer Field extends PropertyKey, infer Tags extends readonly unknown[]>
      ? WithoutTags<Missing, Field, Units<Tags>>
      : K extends Literal<infer Values extends readonly unknown[]>
        ? Exclude<Missing, Units<Values>>
        : K extends Protocol<infer T>
          ? unknown extends T
            ? Missing
            : Exclude<Missing, T & {}>
          : K extends NullishKey
            ? Exclude<Missing, null | undefined | void>
            : K extends PlainObjectKey
              ? Exclude<Missing, Plain>
              : K extends Exact<infer C>
                ? WithoutExact<Missing, C>
                : K extends SubclassOf<infer C>
                  ? Exclude<Missing, AnySubclassOf<C>>
                  : Missing;

type Everything = Primitive | object;

/** What is left of the type `Missing` once the key `K` has a handler. */
export type Unhandled<Missing, K> = [K] extends [readonly [infer First, ...infer Others]]
  ? Unhandled<Unhandled<Missing, First>, Others>
  : unknown extends Missing
    ? Everything extends Without<Everything, K>
      ? unknown
      : Without<Everything, K>
    : Without<Missing, K>;
