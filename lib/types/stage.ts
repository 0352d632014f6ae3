// In generic code the compiler puts off a conditional type, and accepts nothing in its place.

/** `0`. While `T` rests on a type parameter this is put off, and stands for its wider branch. */
export type Probe<T> = [T] extends [unknown] ? 0 : unknown;

/** The compiler follows `{ known: A; generic: B }[Stage<T>]` to `B` while `T` is not known. */
export type Stage<T, P = Probe<T>> = P extends unknown
  ? unknown extends P
    ? "generic"
    : "known"
  : never;
