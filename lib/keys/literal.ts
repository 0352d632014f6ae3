import { ensure } from "../collections.js";
import type { Inferring, ValueHints } from "../types/hints.js";
import type { Literal } from "../types/keys.js";
import { OneForEach } from "../values/interning.js";
import { type Ask, askValue, type Question } from "../values/questions.js";
import { typeOf } from "../values/reflect.js";
import { show } from "../values/remarks.js";
import { defineKey, unionOf } from "./define.js";
import type { Kind } from "./key.js";
import { LITERAL, MINUS_ZERO } from "./ranks.js";

/** One kind for each type, so that a literal string costs a number or an object nothing. */
const kinds = new Map<string, Kind>();

function kindFor(type: string): Kind {
  return ensure(kinds, type, () => ({
    rank: type === "number" ? MINUS_ZERO : LITERAL,
    question: { read: (value) => value, source: () => "value", repeatable: true },
    takes: (other) => other === type,
  }));
}

const isMinusZero = (value: unknown): boolean => Object.is(value, -0);
const IS_MINUS_ZERO: Question = { read: isMinusZero, yesOrNo: true, repeatable: true };

const singles = /* @__PURE__ */ new OneForEach<object>();

function define(value: unknown): object {
  const label = `literal(${show(value)})`;
  const site = { kind: kindFor(typeOf(value)), answer: value };
  const examples = (): Ask[] => (Object.is(value, 0) ? [0, -0] : [value]).map(askValue);
  const common = { reason: "that very value", examples };
  // Both zeros are filed under 0, where `-0` is the narrower key.
  return isMinusZero(value)
    ? defineKey(label, { ...common, within: site, test: IS_MINUS_ZERO, rank: MINUS_ZERO })
    : defineKey(label, { ...common, ...site, rank: LITERAL });
}

const singleFor = (value: unknown): object =>
  singles.get(isMinusZero(value) ? IS_MINUS_ZERO : value, () => define(value));

/**
 * A key for the given values, compared by `===`. `NaN` matches itself, and `-0` only `-0`.
 *
 * @example
 * show.register(literal(Infinity, -Infinity), () => "endless");
 */
export function literal<const Values extends readonly unknown[], Declared = unknown>(
  ...values: Values | ValueHints<Declared>
): Literal<Values> & Inferring<Declared> {
  const label = (): string => `literal(${values.map(show).join(", ")})`;
  return unionOf("literal()", values.map(singleFor), label);
}
