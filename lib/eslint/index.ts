import { noDeadRung } from "./rules/no-dead-rung.js";
import { preferGeneric } from "./rules/prefer-generic.js";

/** A rule, described without ESLint's types so that this package needs none of them. */
interface LintRule {
  create(context: unknown): {};
}

interface LintPlugin {
  readonly meta: { name: string; version: string };
  readonly rules: Record<"no-dead-rung" | "prefer-generic", LintRule>;
  readonly configs: {
    readonly recommended: {
      name: string;
      plugins: Record<string, Pick<LintPlugin, "meta" | "rules">>;
      rules: Record<string, "error">;
    };
  };
}

/** The lint rules, for ESLint's flat config and for oxlint. */
const plugin: LintPlugin = {
  // ESLint's cache is kept by this version. A spec holds it to that of the package.
  meta: { name: "singledispatch", version: "0.5.0" },
  rules: { "no-dead-rung": noDeadRung, "prefer-generic": preferGeneric },
  configs: {
    recommended: {
      name: "singledispatch/recommended",
      plugins: {},
      rules: { "singledispatch/no-dead-rung": "error" },
    },
  },
};
// ESLint refuses two different objects under one name, so this is the very same one.
plugin.configs.recommended.plugins.singledispatch = plugin;

export default plugin;
