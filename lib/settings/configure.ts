import { checkOptions } from "../arguments.js";
import { clearCaches } from "../cache/changes.js";
import { setGenerating } from "./generator.js";

/** What {@link configure} takes. */
export interface Configuration {
  /**
   * Whether hot generics may be specialised with generated code. It changes speed and never a
   * result. On by default in Node, Bun and Deno, and off everywhere else. It does nothing in a
   * bundle for an edge runtime.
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
  const { compile } = checkOptions("configure()", configuration, { compile: "boolean" });
  clearCaches();
  if (compile !== undefined) setGenerating(compile);
}
