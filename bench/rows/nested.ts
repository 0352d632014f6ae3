// Rows where one dispatch runs inside another's handler, as in every plug-in that wraps a case.
// A call has two arguments.
import type { Row } from "../row.js";
import { classRow } from "./classes.js";
import { tags } from "./features.js";

type Kind = "classes" | "tags";
/** How the wrapper reaches the handler that it wraps. */
type Way = "next" | "a second generic";

const each = (names: readonly string[], write: (name: string, index: number) => string): string =>
  names.map(write).join("\n");

const inner = (index: number): string => `(v, a) => a + ${index}`;
const outer = (call: string): string => `(v, a) => ${call}(v, a) + 1`;

/** By hand, each wrapper calls its own inner handler, and so dispatches only once. */
const byHand = (names: readonly string[]): string =>
  each(names, (_, at) => `const inner${at} = ${inner(at)}, outer${at} = ${outer(`inner${at}`)};`);

/** The parts of a row on four classes or on six tags. */
function coreOf(kind: Kind) {
  const { scope, cases, values } = kind === "tags" ? tags() : classRow(4);
  const names = cases.map(({ tag, type }) => tag ?? type!);
  const table = (write: (index: number) => string): string =>
    `{ ${each(names, (name, at) => `${name}: ${write(at)},`)} }`;
  const ladder = (callee: string): string =>
    kind === "tags"
      ? `(v, a) => { switch (v.type) { ${each(names, (name, at) => `case "${name}": return ${callee}${at}(v, a);`)} } }`
      : `(v, a) => { ${each(names, (name, at) => `if (v instanceof ${name}) return ${callee}${at}(v, a);`)} }`;
  const core =
    kind === "tags"
      ? `singledispatch().registerCases("type", ${table(inner)})`
      : `singledispatch()${each(names, (name, at) => `.register(${name}, ${inner(at)})`)}`;
  const wrapAll =
    kind === "tags"
      ? `registerCases("type", ({ next }) => (${table(() => outer("next"))}))`
      : `registerWith([${names}], ({ next }) => ${outer("next")})`;
  const row = { scope, cases: [], values, extra: ["a"], suitsMini: true };
  return { row, names, table, ladder, core, wrapAll };
}

/** Each case has one wrapper. */
export function wrapped(kind: Kind, way: Way): Row {
  const { row, names, table, ladder, core, wrapAll } = coreOf(kind);
  const second =
    kind === "tags"
      ? `registerCases("type", ${table(() => outer("core"))})`
      : `register([${names}], ${outer("core")})`;
  const run = way === "next" ? `core.extend().${wrapAll}` : `singledispatch().${second}`;
  const object = `${byHand(names)} const handlers = ${table((at) => `outer${at}`)};
    const run = (v, a) => handlers[v.type](v, a);`;
  const sources = {
    ladder: `${byHand(names)} const run = ${ladder("outer")};`,
    object: kind === "tags" ? object : undefined,
    generic: `const core = ${core}; const run = ${run};`,
  };
  return { ...row, sources };
}

/** One wrapper around every call. */
export function around(kind: Kind): Row {
  const { row, names, ladder, core } = coreOf(kind);
  const sources = {
    ladder: `${byHand(names)} const core = ${ladder("inner")}; const run = ${outer("core")};`,
    generic: `const run = ${core}.around((next) => ${outer("next")});`,
  };
  return { ...row, sources, wraps: true };
}

/** Three plug-ins that each wrap every case. By hand, each wrapper calls the one below it directly. */
export function stacked(kind: Kind): Row {
  const { row, names, ladder, core, wrapAll } = coreOf(kind);
  const more = each(
    names,
    (_, at) => `const second${at} = ${outer(`outer${at}`)}, third${at} = ${outer(`second${at}`)};`,
  );
  const plugIns = [1, 2, 3].map(() => `core.extend().${wrapAll}`);
  const sources = {
    ladder: `${byHand(names)} ${more} const run = ${ladder("third")};`,
    generic: `const core = ${core}; const run = core.extend().use([${plugIns}], { stack: true });`,
  };
  return { ...row, sources, wraps: true };
}
