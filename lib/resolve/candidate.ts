import type { FullKey } from "../keys/key.js";
import type { Entry } from "../record/record.js";
import type { Question } from "../values/questions.js";
import type { Preferences } from "./preferences.js";

/** A key that matches the value, provided that its tests pass. */
export interface Candidate {
  readonly key: FullKey;
  /** Its handlers, top first, and how many of them the ranking has passed. */
  readonly entries: readonly Entry[];
  readonly passed: number;
  readonly rank: number;
  /** Its guards, and perhaps its hook. They are asked only once it is about to win. */
  readonly tests: readonly Question[];
  /** The identities of the other candidates' keys that it is narrower than. */
  readonly wider: readonly object[];
}

/** The handler that a candidate stands for now. */
export function entryOf({ entries, passed }: Candidate): Entry {
  return entries[passed]!;
}

/** All that choosing a handler needs. */
export interface Shortlist {
  /** In the order of their ranks. */
  readonly candidates: readonly Candidate[];
  readonly preferences: Preferences;
  /** A search that stopped early has found every candidate up to this rank. */
  readonly completeTo: number;
}
