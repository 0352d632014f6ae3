import { expected } from "../arguments.js";
import type { Tagged } from "../types/keys.js";
import { show } from "../values/describe.js";
import { imagine, isObjectType, type Question, TYPE } from "../values/questions.js";
import { defineKey, type Kind } from "../definitions/definition.js";
import { intern, valueKey } from "../definitions/intern.js";
import { TAGGED } from "../definitions/ranks.js";

type Fields = Record<string | symbol, unknown>;

// Over many shapes V8 reads `value.type` faster than `value[field]`, by a sixth of the benchmark's
// syntax tree row. A user's text never goes into generated source, so the common names are here.
const COMMON_FIELDS = /* @__PURE__ */ new Map<unknown, Question>([
  ["type", { read: (value: Fields) => value.type, source: () => "value.type" }],
  ["kind", { read: (value: Fields) => value.kind, source: () => "value.kind" }],
  ["tag", { read: (value: Fields) => value.tag, source: () => "value.tag" }],
]);

/** One kind per field: it reads the field once, whatever the number of tags. */
function tagsOn(field: string | symbol): Kind & Question {
  return intern(["tags on field", field], () => {
    const present: Question = { read: (value: Fields) => field in value };
    const tags: Kind & Question = {
      ...(COMMON_FIELDS.get(field) ?? {
        read: (value: Fields) => value[field],
        source: (bind) => `value[${bind(field)}]`,
      }),
      bestRank: TAGGED,
      search({ ask, ids, found }) {
        if (!isObjectType(ask(TYPE))) return;
        const tag = ask(tags, ids);
        // A field that is absent does not hold `undefined`.
        if (tag !== undefined || ask(present)) {
          found(tag, TAGGED, () => `its ${String(field)} field`);
        }
      },
      note: (value: Fields) =>
        field in value ? `${String(field)}: ${show(value[field])}` : undefined,
    };
    return tags;
  });
}

/**
 * A key for objects whose `field` holds one of the given values.
 *
 * @example
 * area.register(tagged("kind", "circle"), (circle) => Math.PI * circle.radius ** 2);
 */
export function tagged<
  const Field extends string | symbol,
  const Values extends readonly unknown[],
>(field: Field, ...values: Values): Tagged<Field, Values> {
  if (typeof field !== "string" && typeof field !== "symbol") {
    expected("tagged()", "a string or a symbol as the field", field);
  }
  const tags = tagsOn(field);
  // As in a `switch`, 0 and -0 are one tag.
  const distinct = values.map((value) => (value === 0 ? 0 : value));
  return valueKey("tagged", [field], distinct, (label, value) =>
    defineKey(label, {
      filedUnder: [[tags, value]],
      examples: () => [imagine("object", Object.create(null), [tags, value])],
    }),
  );
}
