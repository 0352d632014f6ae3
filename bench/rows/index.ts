import type { Read, Row } from "../row.js";
import { childWithTable, shortLived } from "./children.js";
import * as classes from "./classes.js";
import * as features from "./features.js";
import * as nested from "./nested.js";
import { twoOperations } from "./operations.js";
import * as programs from "./programs.js";
import * as trees from "./trees.js";

/** The most that a row may cost with default settings, as ratios to the ladder in each runtime. */
export interface Target {
  readonly node?: number;
  readonly chromium?: number;
  readonly firefox?: number;
  /** For the mini entry, in every runtime. */
  readonly mini?: number;
}

interface Entry {
  readonly make: (read: Read) => Row;
  readonly target?: Target;
  /** Its program uses `Buffer`. */
  readonly needsNode?: boolean;
  /** For the chart: the number of classes. */
  readonly classes?: number;
}

const ofClasses = (count: number, target?: Target): Entry => ({
  make: () => classes.classRow(count),
  target,
  classes: count,
});

/** The six workloads that are measured in each way of calling. */
const main = {
  "4 classes": ofClasses(4, { node: 1.35, chromium: 1.4, firefox: 2 }),
  "8 classes": ofClasses(8, { node: 1.3, chromium: 1.4, firefox: 2 }),
  mixed: { make: classes.mixed, target: { node: 1.4, chromium: 1.4 } },
  tags: { make: features.tags, target: { node: 1.35, chromium: 1.4, firefox: 3 } },
  predicates: { make: features.predicates, target: { node: 1.35, chromium: 1.4 } },
  protocols: { make: classes.protocols, target: { node: 1.5, chromium: 1.6 } },
} satisfies Record<string, Entry>;

function calledAs(prefix: string, way: Partial<Row>): Record<string, Entry> {
  return Object.fromEntries(
    Object.entries(main).map(([name, { make, target }]: [string, Entry]) => [
      `${prefix}, ${name}`,
      { make: (read: Read) => ({ ...make(read), ...way }), target },
    ]),
  );
}

const feature: Target = { node: 1.25, chromium: 1.75 };
const wrapped: Target = { node: 2.25, chromium: 3, firefox: 5, mini: 9 };
const late = (after: number, asCallback: boolean): Entry => ({
  make: () => ({ ...classes.classRow(4), after, asCallback }),
});

/** The row that each host runs in new processes or frames, one for each timing. */
export const FRESH = "from import to the 1,000th call";

/** Every row, with its targets. On each it must also be within a tenth of every peer. */
export const rows: Record<string, Entry> = {
  "first of 4": { make: () => classes.classRow(4, (all) => [all[0]]) },
  "second of 4": { make: () => classes.classRow(4, (all) => [all[1]]) },
  ...main,
  "16 classes": ofClasses(16),
  "32 classes": ofClasses(32, { node: 0.75 }),
  "64 classes": ofClasses(64),
  "128 classes": ofClasses(128, { node: 0.35 }),
  ...calledAs("callback", { asCallback: true }),
  ...calledAs("map", { asMap: true }),
  "200 generics": late(200, false),
  "200 generics, callback": late(200, true),
  "300 generics, callback": late(300, true),
  subclasses: { make: classes.deep, target: { node: 1.25 } },
  strangers: { make: classes.strangers },
  "built-in protocols": { make: features.builtInProtocols, target: { node: 1.5 } },
  "own methods": { make: classes.ownMethods, target: { node: 1.4, chromium: 2, firefox: 2 } },
  "large JSON": {
    make: (read) => trees.json(read("@mdn/browser-compat-data")),
    target: { node: 1.25 },
  },
  "small JSON": { make: (read) => trees.json(read("mime-db/db.json")) },
  "syntax tree": { make: trees.syntaxTree, target: { node: 1.25 } },
  "two operations": { make: twoOperations, target: { node: 1.25, chromium: 1.6 } },
  Markdown: { make: programs.markdown },
  MessagePack: { make: programs.messagePack, needsNode: true },
  "2 arguments": { make: () => classes.withArguments("a") },
  "3 arguments": { make: () => classes.withArguments("a", "b") },
  guard: { make: classes.guard, target: feature },
  next: { make: classes.next, target: feature },
  "next, 6 tags": { make: () => nested.wrapped("tags", "next"), target: wrapped },
  "next, 4 classes": { make: () => nested.wrapped("classes", "next"), target: wrapped },
  "nested, 6 tags": { make: () => nested.wrapped("tags", "a second generic"), target: wrapped },
  "nested, 4 classes": {
    make: () => nested.wrapped("classes", "a second generic"),
    target: wrapped,
  },
  "around, 6 tags": { make: () => nested.around("tags"), target: wrapped },
  "around, 4 classes": { make: () => nested.around("classes"), target: wrapped },
  "3 stacked, 6 tags": { make: () => nested.stacked("tags") },
  "3 stacked, 4 classes": { make: () => nested.stacked("classes") },
  child: { make: () => ({ ...classes.classRow(4), child: true }) },
  "plug-in": {
    ...main["4 classes"],
    classes: undefined,
    make: () => ({ ...classes.classRow(4), plugIn: true }),
  },
  decorated: {
    make: () => ({ ...classes.classRow(4), asMethod: true }),
    target: { ...feature, node: 1.5 },
  },
  registerCases: { make: features.table, target: main.tags.target },
  tuples: { make: features.tuples, target: main.tags.target },
  on: { make: features.on, target: feature },
  "on, 3 arguments": { make: features.onOfThree, target: { ...feature, firefox: 2.2 } },
  by: { make: features.by, target: feature },
  path: { make: features.path, target: feature },
  allOf: { make: features.allOf, target: feature },
  boxed: { make: features.boxes },
  "isInstance, a class": { make: () => features.isInstance(1), target: { node: 2.5 } },
  "isInstance, a union": { make: () => features.isInstance(3), target: { node: 2.5 } },
  "isInstance, primitives": {
    make: features.isInstanceOfPrimitives,
    target: { node: 3, chromium: 3 },
  },
  shifting: { make: classes.shifting },
  "first 1,000": { make: () => classes.firstCalls(1000) },
  "first 10,000": { make: () => classes.firstCalls(10_000) },
  "first 50,000": { make: () => classes.firstCalls(50_000) },
  "short-lived child, by a table": {
    make: () => shortLived("table"),
    target: { node: 25, chromium: 25 },
  },
  "short-lived child, by use": {
    make: () => shortLived("use"),
    target: { node: 25, chromium: 25 },
  },
  "short-lived child, 30 entries": { make: childWithTable, target: { node: 25, mini: 25 } },
  "Markdown, a child for each document": { make: programs.smallDocuments },
  [FRESH]: { make: () => classes.firstCalls(1000) },
};
