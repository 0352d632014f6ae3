import { singledispatch } from "singledispatch";

export interface Circle {
  kind: "circle";
  radius: number;
}
export interface Square {
  kind: "square";
  side: number;
}
export interface Group {
  kind: "group";
  members: Shape[];
}
export type Shape = Circle | Square | Group;

export const area = singledispatch<(shape: Shape) => number>({ name: "area" }).registerCases(
  "kind",
  ({ self }) => ({
    group: ({ members }) => members.reduce((sum, member) => sum + self(member), 0),
  }),
);
