import { run } from "../../run.mjs";

export const runtime = "edge";
export const GET = () => Response.json(run());
