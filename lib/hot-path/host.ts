interface Host {
  process?: {
    versions?: { node?: string; nw?: string };
    type?: string;
    execArgv?: string[];
    env?: { NODE_OPTIONS?: string };
  };
  Deno?: { version?: { deno?: unknown } };
  EdgeRuntime?: unknown;
  WebSocketPair?: unknown;
}

const host = globalThis as Host;

/** The kinds of Electron process that no Content-Security-Policy governs. */
const ELECTRON_SERVERS = ["browser", "utility"];

/** Whether this is Node, Bun or Deno, with nothing to show that it forbids generated code. */
export function allowsGeneratedCode(): boolean {
  // A page's element with the id `Deno` is a global too, but has no version.
  if (typeof host.Deno?.version?.deno === "string") return true;
  const { process } = host;
  if (!process?.versions?.node) return false;
  // Edge runtimes, and the pages and workers of Electron and NW.js, can claim a Node version.
  if (host.EdgeRuntime || host.WebSocketPair || process.versions.nw) return false;
  if (process.type && !ELECTRON_SERVERS.includes(process.type)) return false;
  const flags = `${process.execArgv} ${process.env?.NODE_OPTIONS}`;
  return !/--disallow.code.generation.from.strings/.test(flags);
}
