import { render } from "core";
import { first } from "first";
import { second } from "second";

const all = render.extend().use(first).use(second).exhaustive();

export const sample: string = all({
  type: "paragraph",
  children: [
    { type: "text", value: "core" },
    { type: "inlineMath", value: "first" },
    { type: "mention", user: "second" },
  ],
});
