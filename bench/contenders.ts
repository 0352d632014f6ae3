// Each contender turns a row into the source of a function `run`, written as its own docs advise,
// or into nothing where it cannot express the row.
import * as arrows from "@arrows/multimethod";
import { DEFAULT, defmulti } from "@thi.ng/defmulti";
import { match as arkMatch, type as arkType } from "arktype";
import Genfun from "genfun";
import { match, P } from "ts-pattern";
import typed from "typed-function";
import type { Case, Row } from "./row.js";

type Write = (row: Row) => string | undefined;

export interface Contender {
  readonly name: string;
  readonly write: Write;
  /** The names that its source may use. */
  readonly scope?: object;
  /** For a program of its own: the package that has those names, and the pattern that takes them. */
  readonly imports?: readonly [from: string, pattern: string];
}

const PRIMITIVES: Record<string, string> = {
  Number: "number",
  String: "string",
  Boolean: "boolean",
};
const quote = JSON.stringify;
const lines = (row: Row, write: (one: Case, index: number) => string): string =>
  row.cases.map(write).join("\n");
const uses = (row: Row, ...features: (keyof Case)[]): boolean =>
  row.cases.some((one) => features.some((name) => one[name]));
const parameters = (row: Row): string => ["v", ...(row.extra ?? [])].join(", ");
const OTHERWISE = "return -1;";

/** The case's body, with its base class's body written out in it where it delegates. */
function flatBody(row: Row, { delegate, body }: Case): string {
  if (!delegate) return body;
  const base = row.cases.find(({ type }) => type === delegate)!;
  return `const base = ${base.body.replace("return ", "")} ${body}`;
}

const handler = (row: Row, one: Case): string =>
  `(${parameters(row)}) => { ${flatBody(row, one)} }`;
const fallback = (row: Row): string => `(${parameters(row)}) => { ${OTHERWISE} }`;

/** The test that a person would write by hand. */
function test(row: Row, { type = "", tag, method, guard, predicate }: Case): string {
  if (predicate) return `${predicate}(v)`;
  let text = `v instanceof ${type}`;
  if (tag) text = `v.${row.field} === ${quote(tag)}`;
  else if (method) text = `typeof v.${method} === "function"`;
  else if (type === "null") text = "v === null";
  else if (type === "Array") text = "Array.isArray(v)";
  else if (type === "PlainObject") text = 'typeof v === "object"';
  else if (PRIMITIVES[type]) text = `typeof v === "${PRIMITIVES[type]}"`;
  return guard ? `${text} && ${guard}` : text;
}

function ladder(row: Row): string | undefined {
  const body = row.field
    ? `switch (v.${row.field}) { ${lines(row, (one) => `case ${quote(one.tag)}: { ${one.body} }`)} }`
    : lines(row, (one) => `if (${test(row, one)}) { ${flatBody(row, one)} }`);
  if (!row.asMethod) return `function run(${parameters(row)}) { ${body} ${OTHERWISE} }`;
  return `class Host { run(v) { ${body} ${OTHERWISE} } } const host = new Host();`;
}

function method(row: Row): string | undefined {
  if (
    row.sources ||
    row.recursive ||
    row.asMethod ||
    uses(row, "method", "guard", "tag", "predicate")
  ) {
    return undefined;
  }
  const define = (one: Case): string =>
    `Object.defineProperty(${one.type}.prototype, name, { value(${row.extra ?? ""}) { const v = this; ${flatBody(row, one)} } });`;
  return `const name = Symbol(); ${lines(row, define)}
    const run = (${parameters(row)}) => v[name](${row.extra ?? ""});`;
}

function singledispatch(row: Row): string | undefined {
  const key = ({ type, tag, method: name, guard, predicate }: Case) => {
    if (predicate) return `when(${predicate})`;
    if (tag) return `tagged(${quote(row.field)}, ${quote(tag)})`;
    if (name) return `protocol(${quote(name)}, { methods: [${quote(name)}] })`;
    return guard ? `when(${type}, (v) => ${guard})` : type;
  };
  if (row.asMethod) {
    // The calls that `experimentalDecorators` compiles to.
    return `class Host { run(v) { ${OTHERWISE} } ${lines(row, (one, index) => `on${index}(v) { ${one.body} }`)} }
      const decorate = (name, decorator) => Object.defineProperty(Host.prototype, name,
        decorator(Host.prototype, name, Object.getOwnPropertyDescriptor(Host.prototype, name)));
      decorate("run", singledispatchmethod);
      ${lines(row, (one, index) => `decorate("on${index}", overload("run", ${key(one)}));`)}
      const host = new Host();`;
  }
  const register = (one: Case, index: number) => {
    const target = row.plugIn ? "plugIn" : row.child && index % 2 ? "parent" : "run";
    return one.delegate
      ? `${target}.registerWith(${key(one)}, ({ next }) => (v) => { const base = next(v); ${one.body} });`
      : `${target}.register(${key(one)}, ${handler(row, one)});`;
  };
  return `${row.after ? `for (let count = 0; count < ${row.after}; count++) singledispatch();` : ""}
    const parent = singledispatch(${fallback(row)});
    const run = ${row.child ? "parent.extend()" : "parent"};
    ${row.plugIn ? `const plugIn = run.extend(); ${lines(row, register)} run.use(plugIn);` : lines(row, register)}`;
}

function typedFunction(row: Row): string | undefined {
  // With no types but the row's own, in the row's order: its docs say to put the busy ones first.
  const rest = row.asMap ? ", any, any" : (row.extra ?? []).map(() => ", any").join("");
  return `const instance = typed.create(); instance.clear();
    instance.addTypes([${lines(row, (one, index) => `{ name: "T${index}", test: (v) => ${test(row, one)} },`)}]);
    const run = instance({ ${lines(row, (one, index) => `"T${index}${rest}": ${handler(row, one)},`)}
      "any${rest}": ${fallback(row)} });`;
}

function thingDefmulti(row: Row): string | undefined {
  // Its dispatch function would have to be the ladder itself.
  if (uses(row, "method", "guard", "predicate")) return undefined;
  const id = ({ type, tag }: Case) => quote(tag ?? (type === "PlainObject" ? "Object" : type));
  let dispatch = row.field ? `v.${row.field}` : "v.constructor.name";
  // Real JSON has nulls, and fields named `constructor`.
  if (uses(row, "type") && row.recursive) {
    dispatch = 'v === null ? "null" : Object.getPrototypeOf(v).constructor.name';
  }
  return `const run = defmulti((v) => ${dispatch});
    ${lines(row, (one) => `run.add(${id(one)}, ${handler(row, one)});`)}
    ${(row.subclasses ?? []).map(([name, base]) => `run.isa(${quote(name)}, ${quote(base)});`).join("")}
    run.add(DEFAULT, ${fallback(row)});`;
}

function arrowsMultimethod(row: Row): string | undefined {
  const pattern = (one: Case): string => {
    if (one.tag) return quote(one.tag);
    const isClass = one.type! in row.scope && !one.guard;
    return isClass ? one.type! : `(v) => ${test(row, one)}`;
  };
  return `const run = arrows.multi((v) => ${row.field ? `v.${row.field}` : "v"},
    ${lines(row, (one) => `arrows.method(${pattern(one)}, ${handler(row, one)}),`)}
    arrows.method(${fallback(row)}));`;
}

function genfun(row: Row): string | undefined {
  // It dispatches on prototypes alone, and throws on null.
  if (row.recursive || uses(row, "method", "guard", "tag", "predicate")) return undefined;
  const add = (one: Case): string =>
    one.delegate
      ? `run.add([${one.type}], (v, next) => { const base = next(); ${one.body} });`
      : `run.add([${one.type}], ${handler(row, one)});`;
  return `const run = Genfun(); ${lines(row, add)}`;
}

function tsPattern(row: Row): string | undefined {
  const pattern = ({ type = "", tag, method: name, predicate }: Case) => {
    if (predicate) return `P.when(${predicate})`;
    if (tag) return `{ ${row.field}: ${quote(tag)} }`;
    if (name) return `{ ${name}: P.instanceOf(Function) }`;
    if (PRIMITIVES[type]) return `P.${PRIMITIVES[type]}`;
    return (
      (
        { null: "null", Array: "P.array()", PlainObject: "P.instanceOf(Object)" } as Record<
          string,
          string
        >
      )[type] ?? `P.instanceOf(${type})`
    );
  };
  const clause = (one: Case): string =>
    `.with(${pattern(one)}, ${one.guard ? `(v) => ${one.guard}, ` : ""}(v) => { ${flatBody(row, one)} })`;
  return `const run = (${parameters(row)}) => match(v)${lines(row, clause)}.otherwise(() => { ${OTHERWISE} });`;
}

function arkTypeMatch(row: Row): string | undefined {
  // Its matcher takes one argument.
  if (row.extra) return undefined;
  const definition = (one: Case): string => {
    const { type = "", method: name, guard, predicate } = one;
    if (predicate || guard) return `arkType("unknown").narrow((v) => ${test(row, one)})`;
    if (name) return `{ ${name}: "Function" }`;
    const word = PRIMITIVES[type] ?? { null: "null", Array: "Array", PlainObject: "object" }[type];
    return word ? quote(word) : `arkType.instanceOf(${type})`;
  };
  const matcher = row.field
    ? `arkMatch.at(${quote(row.field)}).match({
        ${lines(row, (one) => `"'${one.tag}'": ${handler(row, one)},`)} default: ${fallback(row)} })`
    : `arkMatch${lines(row, (one) => `.case(${definition(one)}, ${handler(row, one)})`)}.default(${fallback(row)})`;
  return `const matcher = ${matcher}; const run = ${row.asMap ? "(v) => matcher(v)" : "matcher"};`;
}

export const byHand: Contender = {
  name: "ladder",
  write: (row) => row.sources?.ladder ?? ladder(row),
};

export const baselines: readonly Contender[] = [
  byHand,
  { name: "method", write: method },
  { name: "object", write: (row) => row.sources?.object },
];

const lacks = (library: object, row: Row): boolean =>
  !!row.wraps && !("around" in (library as { singledispatch(): object }).singledispatch());

export function ours(name: string, library: object): Contender {
  // The examples' generics, and sets of operations, are made by the default build.
  const write: Write = (row) =>
    ((row.isProgram || row.sources?.separate) && name !== "singledispatch") || lacks(library, row)
      ? undefined
      : (row.sources?.generic ?? singledispatch(row));
  return { name, write, scope: library, imports: ["singledispatch", "{ singledispatch }"] };
}

/** The mini entry, on the rows that have only classes or tags. */
export function miniOf(library: object, name = "mini"): Contender {
  const write: Write = (row) => {
    if (row.sources?.separate && !("operations" in library)) return undefined;
    if (lacks(library, row)) return undefined;
    if (row.suitsMini) return row.sources!.generic;
    const isBeyond =
      row.sources ||
      row.asMethod ||
      row.child ||
      row.plugIn ||
      uses(row, "method", "guard", "predicate", "delegate");
    if (isBeyond) return undefined;
    const cases = lines(row, (one) => `${quote(one.tag)}: ${handler(row, one)},`);
    const keys = row.field
      ? `run.registerCases(${quote(row.field)}, { ${cases} });`
      : lines(row, (one) => `run.register(${one.type}, ${handler(row, one)});`);
    return `const run = singledispatch(${fallback(row)}); ${keys}`;
  };
  return {
    name,
    write,
    scope: library,
    imports: ["singledispatch/mini", "{ singledispatch }"],
  };
}

/** None of the peers has methods of its own, so on that row they have nothing to show. */
function peer(name: string, write: Write, scope: object, ...imports: [string, string]): Contender {
  const ifItCan: Write = (row) => (row.asMethod || row.sources ? undefined : write(row));
  return { name, write: ifItCan, scope, imports };
}

export const peers: readonly Contender[] = [
  peer("typed-function", typedFunction, { typed }, "typed-function", "{ default: typed }"),
  peer(
    "defmulti",
    thingDefmulti,
    { defmulti, DEFAULT },
    "@thi.ng/defmulti",
    "{ defmulti, DEFAULT }",
  ),
  peer("arrows", arrowsMultimethod, { arrows }, "@arrows/multimethod", "arrows"),
  peer("genfun", genfun, { Genfun }, "genfun", "{ default: Genfun }"),
  peer("ts-pattern", tsPattern, { match, P }, "ts-pattern", "{ match, P }"),
  peer(
    "ArkType",
    arkTypeMatch,
    { arkMatch, arkType },
    "arktype",
    "{ match: arkMatch, type: arkType }",
  ),
];
