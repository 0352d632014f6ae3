import type { Inferring, ValueHints } from "../types/hints.js";
import type { Literal } from "../types/keys.js";
import { askValue, type Question, TYPE } from "../values/questions.js";
import { defineKey, type Kind } from "../definitions/definition.js";
import { intern, valueKey } from "../definitions/intern.js";
import { LITERAL } from "../definitions/ranks.js";

const VALUE: Question = { read: (value) => value, source: () => "value" };

/** One kind per type, so that a literal string costs a number or an object nothing. */
function literalsOf(type: unknown): Kind {
  return intern<Kind>(["literals of type", type], () => ({
    bestRank: LITERAL,
    search({ ask, choicesFor, found }) {
      if (ask(TYPE) !== type) return;
      found(ask(VALUE, choicesFor(literalsOf(type))), LITERAL, () => "that very value");
    },
  }));
}

// A table cannot tell 0 from -0, so the zeros are filed by a sign of their own.
const SIGN_OF_ZERO: Question = { read: (value: number) => value === 0 && 1 / value };

const zeros: Kind = {
  bestRank: LITERAL,
  search({ ask, found }) {
    if (ask(TYPE) === "number") found(ask(SIGN_OF_ZERO), LITERAL, () => "that very value");
  },
};

/**
 * A key for the given values, compared by `Object.is`.
 *
 * @example
 * show.register(literal(Infinity, -Infinity), () => "endless");
 */
export function literal<const Values extends readonly unknown[], Declared = unknown>(
  ...values: Values | ValueHints<Declared>
): Literal<Values> & Inferring<Declared> {
  return valueKey("literal", undefined, "", values, (label, value) =>
    defineKey(label, {
      filedUnder: [
        value === 0 ? [zeros, 1 / value] : [literalsOf(TYPE.read(value as never)), value],
      ],
      examples: () => [askValue(value)],
    }),
  );
}
