import { run } from "./run.mjs";

export const config = { matcher: "/middleware" };
export const middleware = () => Response.json(run());
