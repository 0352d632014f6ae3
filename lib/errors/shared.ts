// The errors of both entry points.
import type { Key } from "../types/keys.js";

// Names are spelt out so that they survive a minifier, and set on the prototype so that they show
// in stack traces. A static block would be neater, but React Native's compiler refuses one.
export function nameError(type: Function, value: string): void {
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

nameError(DispatchError, "DispatchError");
nameError(NoHandlerError, "NoHandlerError");
nameError(DuplicateHandlerError, "DuplicateHandlerError");
