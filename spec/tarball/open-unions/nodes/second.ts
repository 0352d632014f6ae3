import { type Render, render } from "core";
import type { Node } from "mdast";
import type { Handles } from "singledispatch";

export interface Mention extends Node {
  type: "mention";
  user: string;
}

declare module "mdast" {
  interface RootContentMap {
    mention: Mention;
  }
  interface PhrasingContentMap {
    mention: Mention;
  }
}

export const second: Handles<Render, Mention> = render
  .extend()
  .registerCases("type", { mention: ({ user }) => user });
