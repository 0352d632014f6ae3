// Rows where one dispatch runs inside another's handler, as in every plug-in that wraps a case.
// Each case has one wrapper, and a call has two arguments.
import type { Row } from "../row.js";
import { classRow } from "./classes.js";
import { tags } from "./features.js";

/** How the wrapper reaches the handler that it wraps. */
type Way = "next" | "a second generic";

const each = (names: readonly string[], write: (name: string, index: number) => string): string =>
  names.map(write).join("\n");

const inner = (index: number): string => `(v, a) => a + ${index}`;
const outer = (call: string): string => `(v, a) => ${call}(v, a) + 1`;

/** By hand, each wrapper calls its own inner handler, and so dispatches only once. */
const byHand = (names: readonly string[]): string =>
  each(names, (_, at) => `const inner${at} = ${inner(at)}, outer${at} = ${outer(`inner${at}`)};`);

/** Six tags, all wrapped by one factory of a table. */
export function wrappedTags(way: Way): Row {
  const { cases, values } = tags();
  const names = cases.map(({ tag }) => tag!);
  const table = (write: (index: number) => string): string =>
    `{ ${each(names, (name, at) => `${name}: ${write(at)},`)} }`;
  const core = `const core = singledispatch().registerCases("type", ${table(inner)});`;
  const run =
    way === "next"
      ? `core.extend().registerCases("type", ({ next }) => (${table(() => outer("next"))}))`
      : `singledispatch().registerCases("type", ${table(() => outer("core"))})`;
  const rungs = each(names, (name, at) => `case "${name}": return outer${at}(v, a);`);
  const sources = {
    ladder: `${byHand(names)} const run = (v, a) => { switch (v.type) { ${rungs} } };`,
    object: `${byHand(names)} const handlers = ${table((at) => `outer${at}`)};
      const run = (v, a) => handlers[v.type](v, a);`,
    generic: `${core} const run = ${run};`,
  };
  return { scope: {}, cases: [], values, sources, extra: ["a"], suitsMini: true };
}

/** Four classes, all wrapped by one factory on their union. */
export function wrappedClasses(way: Way): Row {
  const { scope, values } = classRow(4);
  const names = Object.keys(scope);
  const core = `const core = singledispatch()${each(names, (name, at) => `.register(${name}, ${inner(at)})`)};`;
  const run =
    way === "next"
      ? `core.extend().registerWith([${names}], ({ next }) => ${outer("next")})`
      : `singledispatch().register([${names}], ${outer("core")})`;
  const rungs = each(names, (name, at) => `if (v instanceof ${name}) return outer${at}(v, a);`);
  const sources = {
    ladder: `${byHand(names)} const run = (v, a) => { ${rungs} };`,
    generic: `${core} const run = ${run};`,
  };
  return { scope, cases: [], values, sources, extra: ["a"], suitsMini: true };
}
