import { render, Text } from "core";
import { first, Formula } from "first";
import { Mention, second } from "second";

const all = render.extend().use(first).use(second).exhaustive();

export const sample: string = [new Text(), new Formula(), new Mention()].map(all).join(" ");
