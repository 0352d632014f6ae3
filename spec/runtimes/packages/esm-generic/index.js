import { singledispatch } from "singledispatch";

export const show = singledispatch(() => "fallback");
