import { ensure } from "../ensure.js";
import type { Callable } from "../values/reflect.js";

/** Numbers the names. It never restarts: V8 shares type feedback between equal sources. */
let serial = 0;

/** The names in one piece of generated code. All but fixed text and numbers goes in by `bind`. */
export class Scope {
  private readonly constants = new Map<unknown, string>();

  /** The name under which the code sees a constant. */
  readonly bind = (constant: unknown): string =>
    ensure(this.constants, constant, () => `c${this.constants.size}`);

  name(prefix: string): string {
    return `${prefix}${serial++}`;
  }

  /** The function with this source, or `undefined` if the host forbids generated code. */
  evaluate(source: string): Callable | undefined {
    const { constants } = this;
    try {
      return new Function(...constants.values(), `"use strict";return ${source}`)(
        ...constants.keys(),
      );
    } catch (error) {
      // Each host refuses with an error of its own. Only running out of stack is no refusal.
      if (["RangeError", "InternalError"].includes((error as Error)?.name)) throw error;
      return undefined;
    }
  }
}
