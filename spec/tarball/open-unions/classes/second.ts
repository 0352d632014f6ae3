import { type Render, render } from "core";
import type { Handles } from "singledispatch";

export class Mention {
  user = "second";
}

declare module "core" {
  interface Parts {
    mention: Mention;
  }
}

export const second: Handles<Render, Mention> = render
  .extend()
  .register(Mention, ({ user }) => user);
