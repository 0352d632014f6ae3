import type { FieldName, Path } from "../kernel/keys.js";
import { copies, inTurn } from "../values/copies.js";
import type { Question } from "../values/questions.js";
import { isObject } from "../values/reflect.js";

type Fields = Record<FieldName, unknown>;

// Over many shapes V8 reads `value.type` faster than `value[field]`, by a fifth of Chromium's
// `syntax tree` row. A user's text never goes into generated source, so the common names are here.
export const COMMON_FIELDS = /* @__PURE__ */ new Map<unknown, (value: Fields) => unknown>([
  ["type", (value: Fields) => value.type],
  ["kind", (value: Fields) => value.kind],
  ["tag", (value: Fields) => value.tag],
]);

/** With a copy of its own, a reader sees few shapes: a sixth of Chromium's `allOf` row. */
const readerOf = /* @__PURE__ */ inTurn(
  /* @__PURE__ */ copies(12, (field: Path[number]) => (value: Fields) => value[field]),
);

/** Reads the value at a path, which is `undefined` if the path breaks off. */
function readerAt([field, ...rest]: Path): (value: Fields) => unknown {
  const first = COMMON_FIELDS.get(field) ?? readerOf(field!);
  if (!rest.length) return first;
  const next = readerAt(rest);
  return (value) => {
    const holder = first(value);
    return (typeof holder === "object" && holder !== null) || typeof holder === "function"
      ? next(holder as Fields)
      : undefined;
  };
}

export function tagAt(path: Path): Question {
  return { read: readerAt(path), path };
}

export function hasTagAt(value: unknown, path: Path): boolean {
  for (let step = 0; step < path.length - 1; step++) {
    value = (value as Fields)[path[step]!];
    if (!isObject(value)) return false;
  }
  return path[path.length - 1]! in (value as Fields);
}
