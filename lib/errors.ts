import type { Key } from "./types/keys.js";

// Names are spelt out so that they survive a minifier, and set on the prototype so that they show
// in stack traces. A static block would be neater, but React Native's compiler refuses one.
function nameError(type: Function, value: string): void {
  Object.defineProperty(type.prototype, "name", { value, writable: true, configurable: true });
}

/** The base class of this library's four errors. */
export class DispatchError extends TypeError {}

/** Thrown by a call that no handler applies to, where the generic has no fallback. */
export class NoHandlerError extends DispatchError {
  constructor(
    message: string,
    /** The name of the generic. */
    readonly genericName: string,
    /** The value's class name or `typeof`. */
    readonly valueType: string,
  ) {
    super(message);
  }
}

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

/** Thrown on registering a second, different handler for a key without `{ replace: true }`. */
export class DuplicateHandlerError extends DispatchError {
  constructor(
    message: string,
    /** The name of the generic. */
    readonly genericName: string,
    /** The key that already has a handler. */
    readonly key: Key,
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

nameError(DispatchError, "DispatchError");
nameError(NoHandlerError, "NoHandlerError");
nameError(AmbiguousDispatchError, "AmbiguousDispatchError");
nameError(DuplicateHandlerError, "DuplicateHandlerError");
nameError(ProtocolError, "ProtocolError");
