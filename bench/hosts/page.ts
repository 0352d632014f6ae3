// The entry of the bundle that a page loads.
import { miniOf, ours } from "../contenders.js";
import { FRESH } from "../rows/index.js";
import { type Job, runRow } from "../suite.js";
import { interleave, time } from "../timing.js";

declare const XMLHttpRequest: new () => {
  open(method: string, url: string, isAsync: false): void;
  send(): void;
  responseText: string;
};

declare const document: {
  body: { append(element: unknown): void };
  createElement(name: "iframe"): { contentWindow: { eval(source: string): void }; remove(): void };
};

/** How long a browser that has just started is left to settle, in milliseconds. */
const PAUSE = 1500;

function read(file: string): string {
  const request = new XMLHttpRequest();
  request.open("GET", `/${file}`, false);
  request.send();
  return request.responseText;
}

/** Each timing runs a bundle in a new frame. A number in its source keeps the engine from reusing code. */
function inNewFrames(): unknown {
  let serial = 0;
  const trials = (JSON.parse(read("scripts")) as string[][]).map(([name, script]) => [
    name,
    () => {
      const frame = document.createElement("iframe");
      document.body.append(frame);
      const taken = time(() => frame.contentWindow.eval(`${serial++};${script}`));
      frame.remove();
      return 1e6 * taken;
    },
  ]);
  return interleave(Object.fromEntries(trials));
}

async function report(job: Job): Promise<void> {
  const { other, otherMini } = globalThis as { other?: object; otherMini?: object };
  const others = other ? [ours("other build", other), miniOf(otherMini!, "other mini")] : [];
  const result = await new Promise((resolve) => setTimeout(resolve, PAUSE))
    .then(() => (job.name === FRESH ? inNewFrames() : runRow(job, read, ...others)))
    .catch(String);
  await fetch("/result", { method: "POST", body: JSON.stringify(result) });
}

Object.assign(globalThis, { report });
