// What a key is. docs/architecture.md shows how to add a kind of key.
import { NONE } from "../collections.js";
import type { Layer } from "../record/layer.js";
import type { Call } from "../record/record.js";
import type { Resolver } from "../resolve/finder.js";
import type { Preferences } from "../resolve/preferences.js";
import { type Ask, type Question, TYPE } from "../values/questions.js";

/** A way to find keys. Each key is filed under its kind and an answer. */
export interface Kind {
  /** Whether the look-up can rank its keys, with no resolver. */
  readonly isSimple?: boolean;
  /** The best rank of its keys. A call that has a better match already does not ask for them. */
  readonly rank?: number;
  /** Reads the one answer that a value's key is filed under, such as a tag. */
  readonly question?: Question;
  /** Lists a value's several answers, nearest first. Equal lists are one array. */
  readonly line?: (value: never) => readonly unknown[];
  /** Whether values of this type have an answer. By default all do. */
  readonly takes?: (type: unknown) => boolean;
  /** What a message may say about a value that found no handler. */
  readonly note?: (value: never) => string | undefined;

  /** Whether its entries are no handlers, but preferences or the wrappers of `around`. Those never clash. */
  readonly isSetting?: boolean;
  /** The answers that a plug-in with these layers brings, in order. By default it brings all. */
  readonly answersIn?: (layers: readonly Layer[]) => unknown[];
  /** Throws if a call, whose stacks have been added, is to be refused. It takes the place of `earlier`. */
  readonly check?: (call: Call, earlier: Call | undefined) => void;
  /** The preferences that hold in these layers. */
  readonly preferencesIn?: (layers: readonly Layer[]) => Preferences;
}

/** A single key, as the record needs it. A union is a list of these. */
export interface Key {
  /** What the user holds. */
  readonly held: unknown;
  readonly label: string;
  /** Equal for two keys that are the same key. */
  readonly identity: object;
  readonly kind: Kind;
  readonly answer: unknown;
  /** The prototype of the class that it names. */
  readonly prototype?: object | undefined;
  /** A key that the look-up cannot rank brings the resolver, so that only its users load that. */
  resolver?: Resolver;
}

/** What the resolver needs of a key besides. */
export interface Matching {
  /** Tests the key by itself. One that is filed under the answer to a kind's `question` needs none. */
  readonly test?: Question;
  /** What is left of that test until the key is about to win. Only a class with a hook has this. */
  readonly lastTest?: Question;
  /** For an `allOf`: the keys that must all match. */
  readonly parts?: readonly FullKey[];
  /** For a key such as `exact`: it is tested only for values that give this answer. */
  readonly within?: Pick<Key, "kind" | "answer">;

  /** Its rank, or the best that it can have if it has a `rankFor`. */
  readonly rank: number;
  /** Its rank for a value that matches. That is slow to find, and is asked only if it has a rival. */
  readonly rankFor?: Question | undefined;
  /** Why it matches, for `explain`. */
  readonly reason: string | ((value: unknown) => string);
  /** Whether it is narrower than another key. Where an edit may change that, it gives a question. */
  readonly narrows?: (other: FullKey) => boolean | Question;
  /** Values that between them stand for all that it matches, for `isSubclass`. */
  readonly examples?: () => Ask[];
}

export interface FullKey extends Key, Matching {
  /** For a `when`: its guards and the keys that they refine, innermost first. */
  readonly guards: readonly Question[];
  readonly refines: readonly FullKey[];
}

/** The kind of the keys that are tested one by one. */
export const TESTED: Kind = {};

export const UNGUARDED = { guards: NONE, refines: NONE };

/** The unguarded key at the bottom of a key. */
export function baseOf(key: FullKey): FullKey {
  return key.refines[0] ?? key;
}

/** What is asked about a key only once it is about to win. */
export function lateTestsOf({ lastTest, guards }: FullKey): readonly Question[] {
  return lastTest ? [lastTest, ...guards] : guards;
}

export function matches(key: FullKey, ask: Ask): boolean {
  return mayMatch(baseOf(key), ask) && lateTestsOf(key).every((test) => ask(test));
}

/** Whether an unguarded key matches, but for its `lastTest`. The parts of an `allOf` go from left to right. */
export function mayMatch(key: FullKey, ask: Ask): boolean {
  const { parts, test, within = key } = key;
  const { takes, question } = within.kind;
  if (parts) return parts.every((part) => matches(part, ask));
  if (takes && !takes(ask(TYPE))) return false;
  // `includes` compares as a `Map` does: `NaN` equals itself, and `-0` equals `0`.
  if (question && ![within.answer].includes(ask(question))) return false;
  return !test || !!ask(test);
}
