// The errors that only the main entry can throw.
import { DispatchError, nameError } from "./shared.js";
import type { Key } from "../types/keys.js";

/** Thrown by a call for which keys with different handlers share the best rank. */
export class AmbiguousDispatchError extends DispatchError {
  constructor(
    message: string,
    /** The name of the generic. */
    readonly genericName: string,
    /** The value's class name or `typeof`. */
    readonly valueType: string,
    /** The tied keys. */
    readonly candidates: readonly Key[],
  ) {
    super(message);
  }
}

/** Thrown by a protocol's `assert`, and by its adapter, for a value that does not conform. */
export class ProtocolError extends DispatchError {
  constructor(
    message: string,
    /** The protocol. */
    readonly protocol: Key,
    /** The value's class name or `typeof`. */
    readonly valueType: string,
    /** The methods and properties that the value lacks. */
    readonly missing: readonly PropertyKey[],
  ) {
    super(message);
  }
}

nameError(AmbiguousDispatchError, "AmbiguousDispatchError");
nameError(ProtocolError, "ProtocolError");
