import { checkOptions } from "../arguments.js";
import { clearCaches } from "../kernel/changes.js";
import { setCompile } from "./settings.js";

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
  const { compile } = checkOptions("configure()", configuration, { compile: "boolean" });
  clearCaches();
  if (compile !== undefined) setCompile(compile);
}
