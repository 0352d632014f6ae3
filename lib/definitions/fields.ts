import { expected, refuse } from "../arguments.js";
import type { Question } from "../values/questions.js";
import { isObject } from "../values/reflect.js";

/** The fields that lead from a value to its tag. A plain field is a path of one. */
export type Path = readonly (string | symbol)[];

type Fields = Record<string | symbol, unknown>;

export function checkPath(where: string, field: unknown): Path {
  const path: unknown[] = Array.isArray(field) ? Array.from(field) : [field];
  if (!path.length) refuse(where, "the path is empty. Give it at least one field.");
  for (const step of path) {
    if (typeof step !== "string" && typeof step !== "symbol") {
      expected(where, "a string or a symbol as the field", step);
    }
  }
  return path as Path;
}

// Over many shapes V8 reads `value.type` faster than `value[field]`, by a sixth of the benchmark's
// syntax tree row. A user's text never goes into generated source, so the common names are here.
const COMMON_FIELDS = /* @__PURE__ */ new Map<unknown, Question["read"]>([
  ["type", (value: Fields) => value.type],
  ["kind", (value: Fields) => value.kind],
  ["tag", (value: Fields) => value.tag],
]);

export function isCommonField(field: unknown): field is string {
  return COMMON_FIELDS.has(field);
}

/** What the last field of a path is read from, or `undefined` if the path breaks off before it. */
function holderOf(value: Fields, path: Path): Fields | undefined {
  for (let step = 0; step < path.length - 1; step++) {
    value = value[path[step]!] as Fields;
    if (!isObject(value)) return undefined;
  }
  return value;
}

/** Reads an object's tag, which is `undefined` if the path breaks off. */
export function tagAt(path: Path): Question {
  const last = path[path.length - 1]!;
  const read =
    path.length > 1
      ? (value: Fields) => holderOf(value, path)?.[last]
      : (COMMON_FIELDS.get(last) ?? ((value: Fields) => value[last]));
  return { read, path };
}

export function hasTagAt(value: object, path: Path): boolean {
  const holder = holderOf(value as Fields, path);
  return !!holder && path[path.length - 1]! in holder;
}
