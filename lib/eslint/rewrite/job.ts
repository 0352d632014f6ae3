import type { Rung } from "../analysis/chains.js";
import type { Key } from "./keys.js";
import type { Piece } from "./pieces.js";
import type { Site } from "./site.js";
import type { Signature } from "./typing/signature.js";

/** A rung, with its keys and the code of its handler. */
export interface Step {
  readonly rung: Rung;
  readonly keys: readonly Key[];
  readonly piece: Piece;
}

/** One function, read and ready to be written as a generic. */
export interface Job extends Site {
  readonly steps: readonly Step[];
  readonly fallback: Piece;
  /** Only TypeScript has one. */
  readonly signature: Signature | undefined;
}
