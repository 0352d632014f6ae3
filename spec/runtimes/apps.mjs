// What the checks of whole applications share.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { launchChromium } from "../../scripts/browsers.ts";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a built app's server on localhost, and waits until it says that it is ready. */
export async function serve(cwd, node, file) {
  const PORT = await freePort();
  const host = "127.0.0.1";
  const env = { ...process.env, PORT, HOST: host, HOSTNAME: host, NEXT_TELEMETRY_DISABLED: "1" };
  const server = spawn(node, [file], { cwd, env, stdio: ["ignore", "pipe", "inherit"] });
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (text) => /Ready|Listening/.test(text) && resolve());
    server.on("exit", () => reject(new Error("the server stopped")));
  });
  return { origin: `http://${host}:${PORT}`, stop: () => server.kill() };
}

/** The text of a page's `output` element, which its scripts add. */
export async function outputAt(url) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(url);
    return await page.textContent("output");
  } finally {
    await browser.close();
  }
}
