// The entry of the bundle that a page loads.
import { ours } from "../contenders.js";
import { type Job, runRow } from "../suite.js";

declare const XMLHttpRequest: new () => {
  open(method: string, url: string, isAsync: false): void;
  send(): void;
  responseText: string;
};

/** How long a browser that has just started is left to settle, in milliseconds. */
const PAUSE = 1500;

function read(file: string): string {
  const request = new XMLHttpRequest();
  request.open("GET", `/${file}`, false);
  request.send();
  return request.responseText;
}

async function report(job: Job): Promise<void> {
  const { other } = globalThis as { other?: object };
  const result = await new Promise((resolve) => setTimeout(resolve, PAUSE))
    .then(() => runRow(job, read, ...(other ? [ours("other build", other)] : [])))
    .catch(String);
  await fetch("/result", { method: "POST", body: JSON.stringify(result) });
}

Object.assign(globalThis, { report });
