// Runs in a page under a strict Content-Security-Policy, whose iframe has made the foreign values.
import * as library from "singledispatch";
import * as protocols from "singledispatch/protocols";
import { check } from "./checks.cjs";

let violations = 0;
document.addEventListener("securitypolicyviolation", () => violations++);

globalThis.run = async (configuration) => {
  if (configuration) library.configure(configuration);
  const own = [{ HTMLElement, Node }, [document.body, "HTMLElement"], [document, "Node"]];
  const failures = check(library, protocols, frames[0].foreign, own);
  // A violation is reported in a later task.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { failures, violations };
};
