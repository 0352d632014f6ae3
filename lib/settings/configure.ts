import { checkOptions } from "../arguments.js";
import { clearCaches } from "../cache/changes.js";

/** What {@link configure} takes. */
export interface Configuration {
  /**
   * Whether hot generics may be specialised with generated code. It changes speed and never a
   * result. On by default in Node, Bun and Deno, and off everywhere else.
   */
  compile?: boolean | undefined;
}

interface Host {
  process?: { versions?: { node?: string; bun?: string }; type?: string };
  Deno?: unknown;
}

const host = globalThis as Host;
let compile: boolean | undefined;

function isServer(): boolean {
  // An Electron page has a `process`, and a Content-Security-Policy as well.
  return !!(host.Deno || (host.process?.versions?.node && host.process.type !== "renderer"));
}

export function mayCompile(): boolean {
  return compile ?? isServer();
}

/** Bun claims a Node version, but runs on JavaScriptCore. */
export function isV8(): boolean {
  return isServer() && !host.process?.versions?.bun;
}

export function stopCompiling(): void {
  compile = false;
}

/**
 * Changes a setting for every generic, existing ones too.
 *
 * @example
 * configure({ compile: false });
 */
export function configure(configuration: Configuration): void {
  compile = checkOptions("configure()", configuration, { compile: "boolean" }).compile ?? compile;
  clearCaches();
}
