// A Cloudflare worker. Asking for generated code must not bring it into the bundle.
import { configure } from "singledispatch";
import { run } from "./run.mjs";

export default {
  test(_controller, { COMPILE }) {
    if (COMPILE) configure({ compile: true });
    console.log(JSON.stringify(run()));
  },
};
