// The first package: a pretty-printer that knows only the language's own types.
import { literal, PlainObject, singledispatch } from "singledispatch";
import { Iterable, Mapping, SetLike } from "singledispatch/protocols";

const WIDTH = 60;

/** The containers that are being printed, outermost first. */
export type Path = readonly unknown[];

/** Lays out a container: on one line if that fits, and otherwise with one part to a line. */
export function block(
  container: unknown,
  path: Path,
  [open, close]: readonly [string, string],
  parts: (path: Path) => string[],
): string {
  if (path.includes(container)) return "<cycle>";
  const texts = parts([...path, container]);
  const line = `${open}${texts.join(", ")}${close}`;
  if (line.length + 2 * path.length <= WIDTH && !line.includes("\n")) return line;
  return `${open}${texts.map((text) => `\n${text},`.replaceAll("\n", "\n  ")).join("")}\n${close}`;
}

export const format = singledispatch((value: unknown, _path: Path): string => String(value), {
  name: "format",
})
  .register(String, (text) => JSON.stringify(text))
  .register(BigInt, (n) => `${n}n`)
  .register(literal(-0), () => "-0")
  .register(Function, ({ name }) => `<function ${name}>`)
  .register(Date, (date) => date.toJSON() ?? "<invalid date>")
  .register([Error, RegExp], (value) => String(value))
  .register(Object, () => "<object>")
  .registerWith(
    Iterable,
    ({ self }) =>
      (items, path) =>
        block(items, path, ["[", "]"], (inner) => Array.from(items, (item) => self(item, inner))),
  )
  .registerWith(
    SetLike,
    ({ self }) =>
      (set, path) =>
        block(set, path, ["Set {", "}"], (inner) => [...set].map((item) => self(item, inner))),
  )
  .registerWith(
    Mapping,
    ({ self }) =>
      (map, path) =>
        block(map, path, ["Map {", "}"], (inner) =>
          [...map].map(([key, value]) => `${self(key, inner)} => ${self(value, inner)}`),
        ),
  )
  .registerWith(
    PlainObject,
    ({ self }) =>
      (record, path) =>
        block(record, path, ["{", "}"], (inner) =>
          Object.entries(record).map(([name, value]) => `${name}: ${self(value, inner)}`),
        ),
  );

export const pretty = (value: unknown): string => format(value, []);
