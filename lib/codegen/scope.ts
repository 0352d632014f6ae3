import { ensure } from "../collections.js";

/** Numbers the names. It never restarts: V8 shares type feedback between equal sources. */
let serial = 0;

let wasRefused = false;

/** A host that has refused generated code once is not asked again. */
export function isForbidden(): boolean {
  return wasRefused;
}

export function forgetRefusal(): void {
  wasRefused = false;
}

/** The names in one piece of generated code. All but fixed text and numbers goes in by `bind`. */
export class Scope {
  private readonly constants = new Map<unknown, string>();

  /** The name under which the code sees a constant. */
  readonly bind = (constant: unknown): string =>
    ensure(this.constants, constant, () => `c${this.constants.size}`);

  name(prefix: string): string {
    return `${prefix}${serial++}`;
  }

  /** The value of this expression, or `undefined` if the host forbids generated code. */
  evaluate<Value>(source: string): Value | undefined {
    const { constants } = this;
    try {
      return new Function(...Array.from(constants.values()), `"use strict";return ${source}`)(
        ...Array.from(constants.keys()),
      );
    } catch (error) {
      // Each host refuses with an error of its own. Only running out of stack is no refusal.
      if (["RangeError", "InternalError"].includes((error as Error)?.name)) throw error;
      wasRefused = true;
      return undefined;
    }
  }
}
