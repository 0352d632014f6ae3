import { NONE } from "../collections.js";
import { BY_RESOLVER, type Member, opaqueKey } from "../kernel/keys.js";
import type { Ask, Choices, Link, Question } from "../values/questions.js";

/** What a kind of key works with to find its matches for one value. */
export interface Search {
  readonly ask: Ask;
  readonly links: () => readonly Link[];
  /** The ids of the registered keys of this kind. */
  readonly ids: () => unknown[];
  /** The ids that a kind's question must tell apart: those of its keys, also inside an `allOf`. */
  readonly choicesFor: (kind: Kind) => Choices;
  /** Asks guards or hooks now. To leave them until they could win, give `found` a `hook`. */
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
  /** Whether it can tell apart two objects that inherit from the same registered classes. */
  readonly isExact?: boolean | undefined;
  /** What a message may say about a value that found no handler. */
  readonly note?: ((value: never) => string | undefined) | undefined;
  /** A stand-in kind that matches nothing. Keys inside an `allOf` are filed under it. */
  asPart?: Kind;
  readonly isForParts?: boolean;
}

/** A single key, as the resolver sees it. */
export interface Definition extends Member {
  readonly label: string;
  readonly identity: object;
  /** For a tag, or a guard on one: the question that reads the field, and the value that matches. */
  readonly tagged?: { readonly question: Question; readonly value: unknown };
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
  /** Imagined values that stand for all that it matches. See `relations/examples.ts`. */
  readonly examples?: () => Ask[];
}

/** The members of each key that this copy has made. */
export const madeKeys = new WeakMap<object, readonly Definition[]>();

/** Makes the opaque object that a user holds as a key. */
export function makeKey<Key>(
  label: string,
  members: (key: object) => readonly Definition[],
  methods?: object,
): Key {
  const key = opaqueKey<object>(label, methods);
  madeKeys.set(key, members(key));
  return key as Key;
}

type Particulars = Pick<Definition, "filedUnder"> & Partial<Definition>;

export function definitionOf(key: unknown, label: string, particulars: Particulars): Definition {
  return {
    key,
    label,
    identity: key as object,
    route: BY_RESOLVER,
    guards: NONE,
    refines: NONE,
    ...particulars,
  };
}

/** Makes a key that has just one member. */
export function defineKey<Key>(label: string, definition: Particulars, methods?: object): Key {
  return makeKey(label, (key) => [definitionOf(key, label, definition)], methods);
}

/** The identity of the unguarded key at the bottom of a key. */
export function baseOf(definition: Definition): object {
  return definition.refines[0] ?? definition.identity;
}
