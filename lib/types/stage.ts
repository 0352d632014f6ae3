// In generic code the compiler puts off a conditional type, and accepts nothing in its place.

/**
 * `0` for any known type, such as `Probe<Date>`. In generic code the compiler cannot work out
 * `Probe<T>` yet, and assumes that it may be either branch, which comes to `unknown`.
 */
export type Probe<T> = [T] extends [unknown] ? 0 : unknown;

/** The compiler follows `{ known: A; generic: B }[Stage<T>]` to `B` while `T` is not known. */
export type Stage<T, P = Probe<T>> = P extends unknown
  ? unknown extends P
    ? "generic"
    : "known"
  : never;
