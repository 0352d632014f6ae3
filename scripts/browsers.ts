// Finds and starts the browsers, for the benchmark and for the runtime checks.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { type Browser, chromium } from "playwright-core";

export type BrowserName = "chromium" | "firefox";

/** `CHROMIUM` and `FIREFOX` in the environment may name them. Otherwise they are on the path. */
function pathOf(name: BrowserName): string {
  const search =
    name === "firefox" ? "command -v firefox-esr || command -v firefox" : "command -v chromium";
  return (
    process.env[name.toUpperCase()] ??
    execFileSync("sh", ["-c", search], { encoding: "utf8" }).trim()
  );
}

export function versionOf(name: BrowserName): string {
  const printed = execFileSync(pathOf(name), ["--version"], { encoding: "utf8", stdio: "pipe" });
  return /(Chrom\w+|Firefox) \d+/.exec(printed)?.[0] ?? name;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: pathOf("chromium"), args: ["--disable-quic"] });
}

/** Keeps Firefox off the network, and lets a script run for as long as it needs. */
const FIREFOX_SETTINGS = {
  "network.proxy.type": 1,
  "network.proxy.allow_bypass": false,
  "network.proxy.failover_direct": false,
  "network.dns.disabled": true,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "browser.startup.homepage_override.mstone": "ignore",
  "dom.max_script_run_time": 0,
};

/** Opens a page in a new browser, and returns a function that closes it. */
const openers: Record<BrowserName, (url: URL) => Promise<() => Promise<void>>> = {
  async chromium(url) {
    const browser = await launchChromium();
    await (await browser.newPage()).goto(url.href, { waitUntil: "commit" });
    return () => browser.close();
  },
  // Playwright drives only its own build of Firefox.
  async firefox({ href, hostname, port }) {
    const profile = mkdtempSync(join(tmpdir(), "singledispatch-firefox-"));
    // The page's own server is the proxy for all else, and refuses it.
    const proxy = ["http", "ssl"].flatMap((kind) => [
      [`network.proxy.${kind}`, hostname],
      [`network.proxy.${kind}_port`, Number(port)],
    ]);
    const settings = [...Object.entries(FIREFOX_SETTINGS), ...proxy];
    const lines = settings.map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(profile, "user.js"), lines.join(""));
    const args = ["--headless", "--no-remote", "--profile", profile, href];
    const firefox = spawn(pathOf("firefox"), args, { stdio: "ignore", detached: true });
    await once(firefox, "spawn");
    return async () => {
      process.kill(-firefox.pid!, "SIGKILL");
      await once(firefox, "exit");
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    };
  },
};

/**
 * Serves these files on localhost, opens `/` in a new browser, and returns the JSON that the page
 * posts to `/result`. Files whose names end in `.js` are scripts, and all others are pages.
 */
export async function resultIn(
  name: BrowserName,
  files: Readonly<Record<string, string | Buffer>>,
  headers: Readonly<Record<string, string>> = {},
): Promise<unknown> {
  const server = createServer(async (request, response) => {
    const { url = "" } = request;
    if (url === "/result") server.emit("result", JSON.parse(await text(request)));
    const type = `text/${url.endsWith(".js") ? "javascript" : "html"}; charset=utf-8`;
    response
      .writeHead(url in files ? 200 : 404, { "Content-Type": type, ...headers })
      .end(files[url]);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const result = once(server, "result", { signal: AbortSignal.timeout(500_000) });
  const close = await openers[name](
    new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`),
  );
  try {
    return (await result)[0];
  } finally {
    await close();
    server.close().closeAllConnections();
  }
}
