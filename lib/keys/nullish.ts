import { defineKey } from "../definitions/definition.js";
import { nothing } from "../definitions/null.js";
import type { NullishKey } from "../types/keys.js";
import { askValue } from "../values/questions.js";

/** The key for both `null` and `undefined`. A handler for `null` alone ranks ahead of it. */
export const Nullish: NullishKey = /* @__PURE__ */ defineKey("Nullish", {
  filedUnder: [[nothing, "nullish"]],
  examples: () => [askValue(null), askValue(undefined)],
});
