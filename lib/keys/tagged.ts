import type { FieldsFor, Inferring, TagHints } from "../types/hints.js";
import type { Field, Tagged } from "../types/keys.js";
import { bringingResolver, defineKey, unionOf } from "./define.js";
import { type Field as FieldKind, fieldOf, TagKey } from "./fields.js";
import { completeKind } from "./matching.js";
import { TAGGED } from "./ranks.js";

function singleFor(kind: FieldKind, tag: unknown): object {
  if (tag !== undefined) return bringingResolver(new TagKey(kind, tag).held);
  // A field that is absent does not hold `undefined`.
  return kind.held.get(tag, () =>
    defineKey(kind.labelFor([tag]), {
      within: { kind: completeKind(kind), answer: tag },
      test: { read: (value) => kind.note(value), yesOrNo: true },
      rank: TAGGED,
      reason: `its ${kind.name} field`,
    }),
  );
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
  const kind = fieldOf("tagged()", field);
  // As in a `switch`, 0 and -0 are one tag.
  const tags = values.map((tag) => (tag === 0 ? 0 : tag));
  const singles = tags.map((tag) => singleFor(kind, tag));
  return unionOf("tagged()", singles, () => kind.labelFor(tags));
}
