import { defineKey, type Kind } from "../definitions/definition.js";
import { hasTagAt, tagAt } from "../definitions/fields.js";
import { intern, valueKey } from "../definitions/intern.js";
import { TAGGED } from "../definitions/ranks.js";
import { BY_RESOLVER, checkPath, type Path } from "../kernel/keys.js";
import type { FieldsFor, Inferring, TagHints } from "../types/hints.js";
import type { Field, Tagged } from "../types/keys.js";
import { type Question, TYPE } from "../values/questions.js";
import { isObjectType } from "../values/reflect.js";
import { show } from "../values/remarks.js";

export interface Tags extends Kind {
  /** Reads the tag. */
  readonly question: Question;
  /** The key for these tags. */
  readonly keyFor: <Key>(values: readonly unknown[]) => Key;
}

/** One kind per path: it reads the tag once, whatever the number of tags. */
export function tagsOn(path: Path): Tags {
  return intern(["tags on path", ...path], () => {
    const name = path.map(String).join(".");
    const isPresent: Question = { read: (value) => hasTagAt(value, path), yesOrNo: true };
    const steps = path.map(show).join(", ");
    const prefix = path.length > 1 ? `[${steps}], ` : `${steps}, `;
    const define = (label: string, tag: unknown): object =>
      defineKey(label, {
        filedUnder: [[tags, tag]],
        // The kernel's look-up follows no path, and cannot tell `undefined` from an absent field.
        route: path.length === 1 && tag !== undefined ? path[0]! : BY_RESOLVER,
        tagged: { question: tags.question, value: tag },
      });
    const tags: Tags = {
      question: tagAt(path),
      keyFor: (values) => valueKey("tagged", tags, prefix, values, define),
      bestRank: TAGGED,
      search({ ask, choicesFor, found }) {
        if (!isObjectType(ask(TYPE))) return;
        const tag = ask(tags.question, choicesFor(tags));
        // A field that is absent does not hold `undefined`.
        if (tag !== undefined || ask(isPresent)) found(tag, TAGGED, () => `its ${name} field`);
      },
      note: (value) =>
        hasTagAt(value, path) ? `${name}: ${show(tags.question.read(value))}` : undefined,
    };
    return tags;
  });
}

/**
 * A key for objects whose `field` holds one of the given values. The field may be an index, or a path.
 *
 * @example
 * area.register(tagged("kind", "circle"), (circle) => Math.PI * circle.radius ** 2);
 * evaluate.register(tagged(0, "add"), ([, a, b]) => a + b);
 * route.register(tagged(["meta", "kind"], "ping"), () => "pong");
 */
export function tagged<
  const F extends Field,
  const Values extends readonly unknown[],
  Declared = unknown,
>(
  field: F | NoInfer<FieldsFor<Declared, F>>,
  ...values: Values | TagHints<Declared, F>
): Tagged<F, Values> & Inferring<Declared> {
  // As in a `switch`, 0 and -0 are one tag.
  return tagsOn(checkPath("tagged()", field)).keyFor(values.map((tag) => (tag === 0 ? 0 : tag)));
}
