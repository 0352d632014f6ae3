// Written against the types of release 0.1.0, in ways that the other fixtures do not try. It must
// compile and print the same under that release and under every later one.
import {
  type Generic,
  type GenericOptions,
  isInstance,
  type Key,
  literal,
  type RegisterOptions,
  singledispatch,
  tagged,
  type Tagged,
  when,
} from "singledispatch";

type Show = (value: unknown) => string;
const options: GenericOptions = { name: "show" };
const replacing: RegisterOptions = { replace: true };
const show: Generic<Show> = singledispatch<Show>(() => "other", options);

function name<K extends Key>(key: K, text: string) {
  show.register(key, (() => text) as never, replacing);
}
function nameClass<C extends new () => object>(type: C) {
  show.registerWith(type, (() => () => type.name) as never);
}
name(String, "string");
name([Number, literal(true)], "number or true");
nameClass(class Dog {});
show.register<DateConstructor>(Date, (date) => `${date.getTime()}`);
const dot: Tagged<"kind", ["dot"]> = tagged<"kind", ["dot"]>("kind", "dot");
show.register(dot, ({ kind }) => kind);
show.register(
  when<ArrayConstructor>(Array, (items) => !items.length),
  () => "empty",
);

function over<T extends object>(fallback: (value: T) => string) {
  return singledispatch<(value: T) => string>(fallback).register(Date, () => "date");
}

interface Twice {
  (value: string): string;
  (value: number): number;
  (value: string | number): string | number;
}
const same = singledispatch<Twice>()
  .register([String, Number], (value) => value)
  .exhaustive();

interface Format {
  (value: number): string;
  (value: number, radix: number): string;
}
const format = singledispatch<Format>()
  .register(Number, (n, radix) => n.toString(radix))
  .exhaustive();

abstract class Shape {}
class Circle extends Shape {
  radius = 1;
}
const size = singledispatch<(shape: Circle) => number>().register(Shape, ({ radius }) => radius);
const finished: Generic<(shape: Circle) => number, never> = size.exhaustive();
const unfinished: Generic<(shape: Circle) => number> = finished;
const made: ReturnType<typeof singledispatch<Show>> = show.extend();
const { register, resolve } = made;
register(RegExp, (pattern) => pattern.source);

export const results = [
  ...["", 1, true, false, new Date(5), { kind: "dot" }, [], /x/].map((value) => made(value)),
  over<Date | Error>(() => "error")(new Date()),
  same("a"),
  format(255, 16),
  unfinished(new Circle()),
  resolve(1)?.(1),
  isInstance<NumberConstructor>(1, Number),
];
