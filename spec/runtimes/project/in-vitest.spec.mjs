import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import checks from "./checks.cjs";
import { run } from "./run.mjs";

test("a test's keys work, in its own generics and in those of installed packages", () => {
  expect(run(runInNewContext(checks.FOREIGN)).failures).toEqual([]);
}, 100_000);
