// Compiled against this version. Each expected error shows that a type has not become `any`.
import { singledispatch, tagged } from "singledispatch";
import * as library from "library";

const one = () => 1;
const square = tagged("kind", "square");
const { area, circles, squares, worth } = library;

circles.register(square, ({ side }) => side).exhaustive();
// @ts-expect-error squares are missing
circles.exhaustive();
area.extend().use([circles, squares]).exhaustive();
// @ts-expect-error circles are missing
area.extend().use(squares).exhaustive();
worth.register(String, (text) => text.length).exhaustive();
// @ts-expect-error strings are missing
worth.exhaustive();
// @ts-expect-error it takes only dates
library.over<Date>()(/x/);

library.table.use(library.guarded).exhaustive(); // 07fc501
// @ts-expect-error squares are missing // 07fc501
library.table.exhaustive(); // 07fc501
library.preset.use(squares).exhaustive(); // f6620cb
// @ts-expect-error squares are missing // f6620cb
library.preset.exhaustive(); // f6620cb
library.small.registerCases("kind", { square: one }).exhaustive(); // f6620cb
// @ts-expect-error squares are missing // f6620cb
library.small.exhaustive(); // f6620cb

const fresh = singledispatch<library.Area>();
library.addKey(fresh).register(square, one).exhaustive(); // internal
library.addCases(fresh).register(square, one).exhaustive(); // 07fc501 internal
library.addPlugIn(fresh).register(square, one).exhaustive(); // f6620cb internal
library.addKey(squares).exhaustive(); // internal
// @ts-expect-error squares are missing // internal
library.addKey(area).exhaustive(); // internal
library.addCases(squares).exhaustive(); // 07fc501 internal
// @ts-expect-error squares are missing // 07fc501 internal
library.addCases(area).exhaustive(); // 07fc501 internal
library.addPlugIn(squares).exhaustive(); // f6620cb internal
// @ts-expect-error squares are missing // f6620cb internal
library.addPlugIn(area).exhaustive(); // f6620cb internal
library.addTag(squares, "circle").exhaustive(); // f6620cb internal
// @ts-expect-error circles are missing // f6620cb internal
library.addTag(squares, "square").exhaustive(); // f6620cb internal
const priced = singledispatch<(value: library.Money | string) => number>(); // f6620cb internal
library.addClass(priced).register(String, one).exhaustive(); // f6620cb internal
// @ts-expect-error strings are missing // f6620cb internal
library.addClass(priced).exhaustive(); // f6620cb internal
library.registerSmall(Object, one).exhaustive(); // f6620cb internal

library.register(square, ({ side }) => side).use(circles).exhaustive(); // f6620cb internal
// @ts-expect-error a square has no radius // f6620cb internal
library.register(square, ({ radius }) => radius); // f6620cb internal
library.registerCases("kind", { square: ({ side }) => side }).use(circles).exhaustive(); // f6620cb internal
library.registerWith(square, ({ next }) => (shape) => next(shape)); // f6620cb internal
library.use(circles).use(squares).exhaustive(); // f6620cb internal
// @ts-expect-error squares are missing // f6620cb internal
library.exhaustive(); // f6620cb internal
