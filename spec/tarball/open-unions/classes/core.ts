import { type Handles, singledispatch } from "singledispatch";

export class Text {
  text = "core";
}
export interface Parts {
  text: Text;
}
export type Render = (part: Parts[keyof Parts]) => string;

export const render: Handles<Render, Text> = singledispatch<(part: Parts[keyof Parts]) => string>()
  .register(Text, ({ text }) => text)
  .exhaustive();
