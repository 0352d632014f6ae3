// The second package. It teaches the printer its classes, and the printer never hears of it.
import { format } from "../printer/index.js";

export class Point {
  constructor(
    readonly x: number,
    readonly y: number,
  ) {}
}

export class Polyline {
  constructor(readonly points: readonly Point[]) {}

  *[Symbol.iterator](): Iterator<Point> {
    yield* this.points;
  }
}

export class Polygon extends Polyline {}

format
  .registerWith(
    Point,
    ({ self }) =>
      ({ x, y }, path) =>
        `(${self(x, path)}, ${self(y, path)})`,
  )
  .registerWith(
    Polygon,
    ({ next }) =>
      (polygon, path) =>
        `closed ${next(polygon, path)}`,
  );
