import { run } from "../../run.mjs";

export const dynamic = "force-dynamic";
export const GET = () => Response.json(run());
