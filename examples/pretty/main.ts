import { Point, Polygon, Polyline } from "./geometry/index.js";
import { format, pretty } from "./printer/index.js";

const corners = [new Point(0, 0), new Point(1 / 3, 0), new Point(0, 2)];
const layers = new Map<string, unknown>([
  ["outline", new Polygon(corners)],
  ["guide", new Polyline(corners.slice(1))],
]);
const drawing = { title: "Triangle", saved: new Date(0), tags: new Set(["draft"]), layers };
layers.set("all", drawing);
console.log(pretty(drawing));

// The application rounds its own numbers, inside points too, and nobody else's.
const rounded = format.extend().register(Number, (n) => n.toFixed(1));
console.log(rounded(new Polygon(corners), []));
