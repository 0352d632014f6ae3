import { checkOptions } from "../arguments.js";
import { clearCaches } from "../record/changes.js";
import { asGenerated } from "./generated.js";
import { allowsGeneratedCode } from "./host.js";
import type { Runner } from "./plan.js";
import { TARGET } from "./target.js";

/** What `configure` was last told of generated code, if anything. */
export let compile: boolean | undefined;

/** `null` if generated code is off, and `undefined` until that has been decided. */
let chosen: Runner | null | undefined;

const generating: Runner = (...args) => {
  try {
    return asGenerated(...args);
  } catch (error) {
    // Each host refuses with an error of its own, and is not asked again. These two are the stack's.
    if (!["RangeError", "InternalError"].includes((error as Error)?.name)) chosen = null;
    return undefined;
  }
};

/** The code generator, if generics may use it. A browser's bundle reaches it only by `configure`. */
export function generator(): Runner | undefined {
  if (TARGET === "server" && chosen === undefined) {
    chosen = allowsGeneratedCode() ? generating : null;
  }
  return chosen ?? undefined;
}

/** What {@link configure} takes. */
export interface Configuration {
  /**
   * Whether hot generics may be specialised with generated code. It changes speed and never a
   * result. On by default in Node, Bun and Deno, and off everywhere else. By default code is
   * generated for a generic once it has had 100,000 calls, and with `true` once it has had about a
   * thousand. A bundle for an edge runtime never generates any.
   */
  compile?: boolean | undefined;
}

/**
 * Changes a setting for every generic, existing ones too.
 *
 * @example
 * configure({ compile: false });
 */
export function configure(configuration: Configuration): void {
  const { compile: isOn } = checkOptions("configure()", configuration, { compile: "boolean" });
  if (isOn !== undefined) {
    compile = isOn;
    if (TARGET !== "edge") chosen = isOn ? generating : null;
  }
  clearCaches();
}
