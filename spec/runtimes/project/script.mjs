// The entry of a bundle that prints its report. The host may have set `foreign`.
import { run } from "./run.mjs";

(globalThis.print ?? console.log)(JSON.stringify(run(globalThis.foreign)));
