import type { Link } from "../values/links.js";
import type { Ask, Choices, Question } from "../values/questions.js";

/** What a kind of key works with to find its matches for one value. */
export interface Search {
  readonly ask: Ask;
  readonly links: () => readonly Link[];
  /** The ids of the registered keys of this kind. */
  readonly ids: () => unknown[];
  /** The ids that a kind's question must tell apart: those of its keys, also inside an `allOf`. */
  readonly choicesFor: (kind: Kind) => Choices;
  /** Asks guards or hooks at once. A kind that can leave that to the ranking passes `hook`. */
  readonly passes: (tests: readonly Question[]) => boolean;
  /**
   * Reports a match, which holds only if `hook` says so. An id that nobody registered is ignored.
   */
  readonly found: (id: unknown, rank: number, reason: () => string, hook?: Question) => void;
}

/** A kind of key. It looks up all its registered keys that match a value, in one go. */
export interface Kind {
  /** The best rank it can give. A call that already has a better match never consults it. */
  readonly bestRank: number;
  readonly search: (search: Search) => void;
  /** Whether it can rank two objects apart that inherit from just the same registered classes. */
  readonly isExact?: boolean | undefined;
  /** What a message may say about a value that found no handler. */
  readonly note?: ((value: never) => string | undefined) | undefined;
  /** The kind that its keys are filed under as parts of an `allOf`. That one finds nothing. */
  asPart?: Kind;
  readonly isForParts?: boolean;
}

/** A single key, as the library sees it. A union has no definition, only members. */
export interface Definition {
  /** The key as the user holds it. */
  readonly key: unknown;
  readonly label: string;
  /** Equal for two definitions of the same key. */
  readonly identity: object;
  /** Each kind that can match it, with its id there. */
  readonly filedUnder: readonly (readonly [Kind, unknown])[];
  /** For a `when` key: its guards, and the identities of the keys they refine, innermost first. */
  readonly guards: readonly Question[];
  readonly refines: readonly object[];
  /** The prototype of the class that it names. */
  readonly prototype?: object;
  /** For an `allOf`, or a guard on one: the keys that must all match. */
  readonly parts?: readonly Definition[];
  /** Whether it declares that it extends another key, which settles an equal rank. */
  readonly extends?: (identity: object) => boolean;
  /** Whether all that it matches is known to match another key, where no example can show it. */
  readonly implies?: (identity: object) => boolean;
  /** Imagined values that between them stand for all it matches, if that much is known. */
  readonly examples?: () => Ask[];
}

export const NONE: readonly never[] = [];

/**
 * Every installed copy of the library marks its keys with this symbol, and so knows the others'.
 */
export const KEY_MARK = Symbol.for("singledispatch.key");

/** The method that `console.log` calls in Node, Bun and Deno. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** The members of each key that this copy has made. */
export const madeKeys = new WeakMap<object, readonly Definition[]>();

/** Makes the opaque object that a user holds as a key. */
export function makeKey<Key>(
  label: string,
  members: (key: object) => readonly Definition[],
  methods?: object,
): Key {
  const toString = (): string => label;
  const key = Object.freeze({ [KEY_MARK]: label, [INSPECT]: toString, toString, ...methods });
  madeKeys.set(key, members(key));
  return key as Key;
}

/** Makes a key that has just one member. */
export function defineKey<Key>(
  label: string,
  definition: Pick<Definition, "filedUnder"> & Partial<Definition>,
  methods?: object,
): Key {
  return makeKey(
    label,
    (key) => [{ key, label, identity: key, guards: NONE, refines: NONE, ...definition }],
    methods,
  );
}

/** The identity of the unguarded key at the bottom of a key. */
export function baseOf(definition: Definition): object {
  return definition.refines[0] ?? definition.identity;
}
