// Rows for features. Where the peers have no word for one, it spells out its ladder and its generic.
import { fresh, instancesOf, makeClasses, shuffled } from "../fresh.js";
import type { Row } from "../row.js";
import { classRow, mixed } from "./classes.js";

const TAGS = ["add", "remove", "move", "clear", "undo", "redo"];

const each = (write: (tag: string, index: number) => string): string => TAGS.map(write).join("\n");
const cases = (subject: string): string =>
  `switch (${subject}) { ${each((tag, index) => `case "${tag}": return ${index};`)} } return -1;`;
const TABLE = `{ ${each((tag, index) => `${tag}: () => ${index},`)} }`;

/** Objects that differ in shape as they do in tag, as the members of a union do. */
const taggedValues = (write: (tag: string) => string): unknown[] =>
  shuffled(TAGS.map((tag) => fresh(`return (n) => ({ ${write(`"${tag}"`)}, ${tag}: n })`)));

function rowOf(values: readonly unknown[], ladder: string, generic: string, scope = {}): Row {
  const sources = { ladder: `const run = ${ladder};`, generic: `const run = ${generic};` };
  return { scope, cases: [], values, sources };
}

export const table = (): Row =>
  rowOf(
    taggedValues((tag) => `type: ${tag}`),
    `(v) => { ${cases("v.type")} }`,
    `singledispatch(() => -1).registerCases("type", ${TABLE})`,
  );

/** The index is given as text, which is the same field, so that earlier releases can run the row. */
export const tuples = (): Row =>
  rowOf(
    shuffled(TAGS.map((tag) => (n: number) => [tag, n])),
    `(v) => { ${cases("v[0]")} }`,
    `singledispatch(() => -1).registerCases("0", ${TABLE})`,
  );

export const on = (): Row => ({
  ...rowOf(
    taggedValues((tag) => `type: ${tag}`),
    `(state, v) => { ${cases("v.type")} }`,
    `singledispatch(() => -1, { on: 1 }).registerCases("type", ${TABLE})`,
  ),
  call: "1, v",
});

/** As a printer's `(state, node, parent)` is. */
export const onOfThree = (): Row => ({
  ...rowOf(
    taggedValues((tag) => `type: ${tag}`),
    `(state, v, parent) => { ${cases("v.type")} }`,
    `singledispatch(() => -1, { on: 1 }).registerCases("type", ${TABLE})`,
  ),
  call: "1, v, 2",
});

export const by = (): Row =>
  rowOf(
    taggedValues((tag) => `name: ${tag}`),
    `(v) => { ${cases("v.name")} }`,
    `singledispatch(() => -1, { by: (v) => v.name })${each((tag, index) => `.register(literal("${tag}"), () => ${index})`)}`,
  );

export const path = (): Row =>
  rowOf(
    taggedValues((tag) => `meta: { kind: ${tag} }`),
    `(v) => { ${cases("v.meta?.kind")} }`,
    `singledispatch(() => -1).registerCases(["meta", "kind"], ${TABLE})`,
  );

export function allOf(): Row {
  const codes = ["ENOENT", "EACCES", "EPIPE"];
  const errors = [...codes, "EOTHER"].map((code) => () => Object.assign(new Error(), { code }));
  // Errors are slow to make, so the values are drawn from a few.
  const samples = [...errors.map((make) => make()), new TypeError(), "text"];
  return rowOf(
    shuffled(samples.map((sample) => () => sample)),
    `(v) => { ${codes.map((code, index) => `if (v instanceof Error && v.code === "${code}") return ${index};`).join("")}
      if (v instanceof Error) return 9; return -1; }`,
    `singledispatch(() => -1).register(Error, () => 9)
      ${codes.map((code, index) => `.register(allOf(Error, tagged("code", "${code}")), () => ${index})`).join("")}`,
  );
}

/** The peers can express these two, so they are written as cases. */
export const tags = (): Row => ({
  scope: {},
  field: "type",
  cases: TAGS.map((tag, index) => ({ tag, body: `return ${index};` })),
  values: taggedValues((tag) => `type: ${tag}`),
});

export const predicates = (): Row => ({
  scope: Object.fromEntries(
    TAGS.map((tag) => [`is_${tag}`, fresh(`return (v) => v?.type === "${tag}"`)]),
  ),
  cases: TAGS.map((tag, index) => ({ predicate: `is_${tag}`, body: `return ${index};` })),
  values: taggedValues((tag) => `type: ${tag}`),
});

export function boxes(): Row {
  const wrappers = [Number, String, Boolean];
  return rowOf(
    shuffled([...wrappers.map((Box) => (n: number) => Object(Box(n))), (n) => n]),
    `(v) => { ${wrappers.map(({ name }, index) => `if (v instanceof ${name}) return ${index};`).join("")} return -1; }`,
    `singledispatch(() => -1)${wrappers.map(({ name }, index) => `.register(boxed(${name}), () => ${index})`).join("")}`,
  );
}

/** Two classes, then three protocols that built-in values meet, and object literals that meet none. */
export function builtInProtocols(): Row {
  const [C0, C1] = makeClasses(2);
  const promise = Promise.resolve();
  const others = [() => [], () => new Map(), () => promise, (n: number) => ({ n })];
  const names = ['"then"', "Symbol.iterator", '"next"'];
  return rowOf(
    shuffled([...instancesOf([C0, C1]), ...others]),
    `(v) => { if (v instanceof C0) return 0; if (v instanceof C1) return 1;
      ${names.map((name, index) => `if (typeof v[${name}] === "function") return ${index + 2};`).join("")} return -1; }`,
    `singledispatch(() => -1).register(C0, () => 0).register(C1, () => 1)
      ${names.map((name, index) => `.register(protocol("P", { methods: [${name}] }), () => ${index + 2})`).join("")}`,
    { C0, C1 },
  );
}

/** Of four classes in use, the first `count` match. */
export function isInstance(count: number): Row {
  const { scope, values } = classRow(4);
  const names = Object.keys(scope).slice(0, count);
  const key = count > 1 ? names.map((name) => scope[name]) : scope[names[0]];
  const ladder = `(v) => (${names.map((name) => `v instanceof ${name}`).join(" || ")} ? 1 : 0)`;
  return rowOf(values, ladder, "(v) => (isInstance(v, key) ? 1 : 0)", { ...scope, key });
}

/** Eight built-in types in use, of which three match a union that is written in the call. */
export function isInstanceOfPrimitives(): Row {
  const row = rowOf(
    mixed().values,
    '(v) => (typeof v === "number" || typeof v === "string" || v instanceof Date ? 1 : 0)',
    "(v) => (isInstance(v, [Number, String, Date]) ? 1 : 0)",
  );
  return { ...row, allocates: true };
}
