// A library that is built against each release. A line that ends in a release's name needs that one
// or a later one. A line that ends in "internal" names a helper type, which needs a path to it.
import { type Generic, protocol, singledispatch, tagged, when } from "singledispatch";
import { singledispatch as mini } from "singledispatch/mini"; // f6620cb

export type Circle = { kind: "circle"; radius: number };
export type Square = { kind: "square"; side: number };
export type Shape = Circle | Square;
export type Area = (shape: Shape) => number;
export class Money {
  cents = 0;
}
export interface Priced {
  price: number;
}
const one = () => 1;
const isSquare = (shape: Shape): shape is Square => shape.kind === "square";

export const area = singledispatch<Area>();
export const circles = area.extend().register(tagged("kind", "circle"), one);
export const squares = area.extend().register(tagged("kind", "square"), one);
export const guarded = area.extend().register(when(Object, isSquare), one); // 07fc501
export const table = area.extend().registerCases("kind", { circle: one }); // 07fc501
export const preset = area.extend().use(table); // f6620cb
export const small = mini<Area>().registerCases("kind", { circle: one }); // f6620cb
export const Priced = protocol<Priced>("Priced", { properties: ["price"] });
export const worth = singledispatch<(value: Money | Priced | string) => number>().register([Money, Priced], one);

export const addKey = <M>(generic: Generic<Area, M>) => generic.register(tagged("kind", "circle"), one); // internal
export const addCases = <M>(generic: Generic<Area, M>) => generic.registerCases("kind", { circle: one }); // 07fc501 internal
export const addPlugIn = <M>(generic: Generic<Area, M>) => generic.use(table); // f6620cb internal
export const addTag = <M, Tag extends Shape["kind"]>(generic: Generic<Area, M>, tag: Tag) => generic.register(tagged("kind", tag), one as never); // f6620cb internal
export const addClass = <M>(generic: Generic<(value: Money | string) => number, M>) => generic.register(Money, one); // f6620cb internal
export const { register: registerSmall } = small; // f6620cb internal
export const over = <T extends object>() => singledispatch<(value: T) => string>();
export const { register } = area; // f6620cb internal
export const { registerCases, registerWith, use } = area; // f6620cb internal
export const { exhaustive } = circles; // f6620cb internal
