import { runInNewContext } from "node:vm";
import checks from "../../checks.cjs";
import { run } from "../../run.mjs";

export const dynamic = "force-dynamic";
export const GET = () => Response.json(run(runInNewContext(checks.FOREIGN)));
