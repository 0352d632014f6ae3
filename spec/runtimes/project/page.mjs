// Runs in a page, whose iframe has made the foreign values.
import { configure, Nullish } from "singledispatch";
import { run } from "./run.mjs";

let violations = 0;
document.addEventListener("securitypolicyviolation", () => violations++);

async function check({ configuration }) {
  if (configuration) configure(configuration);
  const own = [{ HTMLElement, Node }, [document.body, "HTMLElement"], [document, "Node"]];
  const nullish = [{ Nullish, Date }, [document.all, "Nullish"], [undefined, "Nullish"]];
  const report = run(frames[0].foreign, own, nullish);
  // A violation is reported in a later task.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { ...report, violations };
}

addEventListener("load", async () => {
  const body = JSON.stringify(await check(globalThis).catch(String));
  await fetch("/result", { method: "POST", body });
});
