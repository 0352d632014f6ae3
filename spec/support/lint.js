import { Linter } from "eslint";

const linter = new Linter();

/** Lints and rewrites with one copy of the plug-in. */
export function using(plugin, languageOptions = {}) {
  function lint(code, rules, filename = "file.js") {
    const config = {
      files: ["**/*.{js,JS,cjs,mjs,jsx,ts,cts,tsx,vue}"],
      plugins: { singledispatch: plugin },
      linterOptions: { noInlineConfig: true },
      languageOptions,
      rules,
    };
    const messages = linter.verify(code, config, filename);
    const fatal = messages.find((message) => message.fatal);
    if (fatal) {
      throw new Error(`${filename}:${fatal.line}: ${fatal.message}\n${code.slice(0, 3000)}`);
    }
    return messages.filter(({ ruleId }) => ruleId);
  }
  const deadRungs = (code, filename) =>
    lint(code, { "singledispatch/no-dead-rung": "error" }, filename);
  const ladders = (code, filename, minRungs = 3, report = "all") =>
    lint(
      code,
      {
        "singledispatch/prefer-generic": [
          "warn",
          { ...(minRungs && { minRungs }), ...(report && { report }) },
        ],
      },
      filename,
    );

  /** Takes one suggestion after another, as a person would, until none is left. */
  function rewriteAll(code, filename, minRungs = 3) {
    for (let count = 0; count < 500; count++) {
      const reports = ladders(code, filename, minRungs);
      const fix = reports.find(({ suggestions }) => suggestions)?.suggestions[0].fix;
      if (!fix) {
        return {
          code,
          count,
          refusals: reports.map(({ message }) => /offered: (.*)\./.exec(message)[1]),
        };
      }
      // ESLint counts from after a byte-order mark.
      const [start, end] = fix.range.map((position) => position + code.startsWith("\uFEFF"));
      code = code.slice(0, start) + fix.text + code.slice(end);
    }
    throw new Error(`${filename}: the suggestions never end`);
  }
  return { deadRungs, ladders, rewriteAll };
}
