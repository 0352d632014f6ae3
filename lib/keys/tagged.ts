import { defineKey, type Kind } from "../definitions/definition.js";
import { checkPath, hasTagAt, type Path, tagAt } from "../definitions/fields.js";
import { intern, valueKey } from "../definitions/intern.js";
import { TAGGED } from "../definitions/ranks.js";
import type { FieldHints, Inferring, TagHints } from "../types/hints.js";
import type { Field, Tagged } from "../types/keys.js";
import { type Question, TYPE } from "../values/questions.js";
import { isObjectType } from "../values/reflect.js";
import { show } from "../values/remarks.js";

export interface Tags extends Kind {
  readonly tag: Question;
}

/** One kind per path: it reads the tag once, whatever the number of tags. */
function tagsOn(path: Path): Tags {
  return intern(["tags on path", ...path], () => {
    const name = path.map(String).join(".");
    const isPresent: Question = { read: (value) => hasTagAt(value, path), yesOrNo: true };
    const tags: Tags = {
      tag: tagAt(path),
      bestRank: TAGGED,
      search({ ask, choicesFor, found }) {
        if (!isObjectType(ask(TYPE))) return;
        const tag = ask(tags.tag, choicesFor(tags));
        // A field that is absent does not hold `undefined`.
        if (tag !== undefined || ask(isPresent)) found(tag, TAGGED, () => `its ${name} field`);
      },
      note: (value) =>
        hasTagAt(value, path) ? `${name}: ${show(tags.tag.read(value))}` : undefined,
    };
    return tags;
  });
}

/**
 * A key for objects whose `field` holds one of the given values. The field may be a path of them.
 *
 * @example
 * area.register(tagged("kind", "circle"), (circle) => Math.PI * circle.radius ** 2);
 * route.register(tagged(["meta", "kind"], "ping"), () => "pong");
 */
export function tagged<
  const F extends Field,
  const Values extends readonly unknown[],
  Declared = unknown,
>(
  field: F | FieldHints<Declared, F>,
  ...values: Values | TagHints<Declared, F>
): Tagged<F, Values> & Inferring<Declared> {
  const path = checkPath("tagged()", field);
  const tags = tagsOn(path);
  const steps = path.map(show).join(", ");
  // As in a `switch`, 0 and -0 are one tag.
  const distinct = values.map((value) => (value === 0 ? 0 : value));
  const prefix = path.length > 1 ? `[${steps}], ` : `${steps}, `;
  return valueKey("tagged", tags, prefix, distinct, (label, value) =>
    defineKey(label, {
      filedUnder: [[tags, value]],
      // The kernel's look-up follows no path, and takes an absent field for one that is `undefined`.
      isDirect: path.length === 1 && value !== undefined,
      field: path[0],
      tag: value,
    }),
  );
}
